"""Record the tables that were left out of a file, and which files update a release."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.add_column("files", sa.Column("is_update", sa.Boolean), schema="raw")
    op.create_table(
        "faults",
        sa.Column("file_id", sa.Integer, nullable=False),
        sa.Column("location", sa.String, nullable=False),
        sa.Column("measure", sa.String, nullable=False),
        sa.Column("sex", sa.String, nullable=False),
        sa.Column("year", sa.Integer, nullable=False),
        sa.Column("issue", sa.String, nullable=False),
        sa.Column("detail", sa.String, nullable=False),
        schema="raw",
    )


def downgrade() -> None:
    op.drop_table("faults", schema="raw")
    op.drop_column("files", "is_update", schema="raw")
