"""Create the tables that define scenarios."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.create_table(
        "scenarios",
        sa.Column("name", sa.String, primary_key=True),
        sa.Column("base", sa.String, nullable=False),
        sa.Column("start_year", sa.Integer, nullable=False),
        sa.Column("until_year", sa.Integer, nullable=False),
        sa.Column("locations", sa.ARRAY(sa.String)),
        sa.Column("assumption", sa.String, nullable=False),
        sa.Column("e0_gain", sa.Double),
        sa.Column("shift", sa.Double),
        sa.Column("compression", sa.Double),
        sa.Column("defined_at", sa.DateTime, nullable=False),
        schema="raw",
    )
    op.create_table(
        "scenario_paths",
        sa.Column("name", sa.String, nullable=False),
        sa.Column("location", sa.String, nullable=False),
        sa.Column("sex", sa.String, nullable=False),
        sa.Column("years", sa.ARRAY(sa.Integer), nullable=False),
        sa.Column("e0", sa.ARRAY(sa.Double), nullable=False),
        schema="raw",
    )


def downgrade() -> None:
    op.drop_table("scenario_paths", schema="raw")
    op.drop_table("scenarios", schema="raw")
