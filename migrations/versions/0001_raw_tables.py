"""Create the load log and the raw tables."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "files",
        sa.Column("file_id", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("source", sa.String, nullable=False),
        sa.Column("file_name", sa.String, nullable=False),
        sa.Column("path", sa.String, nullable=False),
        sa.Column("contents", sa.String, nullable=False),
        sa.Column("checksum", sa.String, nullable=False),
        sa.Column("size_bytes", sa.BigInteger, nullable=False),
        sa.Column("provider", sa.String),
        sa.Column("release_date", sa.Date),
        sa.Column("licence", sa.String),
        sa.Column("citation", sa.String),
        sa.Column("last_estimate_year", sa.Integer),
        sa.Column("ex_tolerance", sa.Double),
        sa.Column("loaded_at", sa.DateTime, nullable=False),
        schema="raw",
    )
    op.create_table(
        "schedules",
        sa.Column("schedule_id", sa.BigInteger, nullable=False),
        sa.Column("file_id", sa.Integer, nullable=False),
        sa.Column("is_current", sa.Boolean, nullable=False),
        sa.Column("location", sa.String, nullable=False),
        sa.Column("measure", sa.String, nullable=False),
        sa.Column("sex", sa.String, nullable=False),
        sa.Column("year", sa.Integer, nullable=False),
        sa.Column("year_span", sa.Integer, nullable=False),
        sa.Column("mid_year", sa.Double, nullable=False),
        sa.Column("last_year", sa.Integer, nullable=False),
        sa.Column("reference_date", sa.Date),
        sa.Column("is_single_age", sa.Boolean, nullable=False),
        sa.Column("ages", sa.ARRAY(sa.Integer), nullable=False),
        sa.Column("amounts", sa.ARRAY(sa.Double), nullable=False),
        sa.Column("ax", sa.ARRAY(sa.Double)),
        sa.Column("ex", sa.ARRAY(sa.Double)),
        schema="raw",
    )
    op.create_table(
        "places",
        sa.Column("file_id", sa.Integer, nullable=False),
        sa.Column("location", sa.String, nullable=False),
        sa.Column("location_name", sa.String, nullable=False),
        sa.Column("iso3", sa.String),
        sa.Column("un_code", sa.Integer),
        sa.Column("kind", sa.String),
        schema="raw",
    )
    op.create_table(
        "un_locations",
        sa.Column("file_id", sa.Integer, nullable=False),
        sa.Column("un_code", sa.Integer, nullable=False),
        sa.Column("iso3", sa.String),
        sa.Column("un_type", sa.String),
        sa.Column("subregion", sa.String),
        sa.Column("region", sa.String),
        sa.Column("sdg_region", sa.String),
        schema="raw",
    )


def downgrade() -> None:
    for table in ("un_locations", "places", "schedules", "files"):
        op.drop_table(table, schema="raw")
