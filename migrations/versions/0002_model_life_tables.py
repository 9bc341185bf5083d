"""Create the raw table of model life tables."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.create_table(
        "model_life_tables",
        sa.Column("file_id", sa.Integer, nullable=False),
        sa.Column("family", sa.String, nullable=False),
        sa.Column("sex", sa.String, nullable=False),
        sa.Column("e0", sa.Double, nullable=False),
        sa.Column("is_single_age", sa.Boolean, nullable=False),
        sa.Column("ages", sa.ARRAY(sa.Integer), nullable=False),
        sa.Column("lx", sa.ARRAY(sa.Double), nullable=False),
        sa.Column("nlx", sa.ARRAY(sa.Double), nullable=False),
        schema="raw",
    )


def downgrade() -> None:
    op.drop_table("model_life_tables", schema="raw")
