"""Store the definitions that are set for a home."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.create_table(
        "definitions",
        sa.Column("name", sa.String, primary_key=True),
        sa.Column("value", sa.Double, nullable=False),
        schema="raw",
    )


def downgrade() -> None:
    op.drop_table("definitions", schema="raw")
