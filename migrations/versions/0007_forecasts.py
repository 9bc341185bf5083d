"""Create the table that defines forecasts."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    op.create_table(
        "forecasts",
        sa.Column("name", sa.String, primary_key=True),
        sa.Column("base", sa.String, nullable=False),
        sa.Column("model", sa.String, nullable=False),
        sa.Column("locations", sa.ARRAY(sa.String)),
        sa.Column("fit_from", sa.Integer),
        sa.Column("fit_until", sa.Integer),
        sa.Column("skipped_years", sa.ARRAY(sa.Integer), nullable=False),
        sa.Column("until_year", sa.Integer, nullable=False),
        sa.Column("paths", sa.Integer, nullable=False),
        sa.Column("seed", sa.BigInteger, nullable=False),
        sa.Column("defined_at", sa.DateTime, nullable=False),
        schema="raw",
    )


def downgrade() -> None:
    op.drop_table("forecasts", schema="raw")
