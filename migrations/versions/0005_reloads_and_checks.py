"""Record files that were put back, printed survivors, and counts of unknown age."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.add_column("files", sa.Column("reload_id", sa.Integer), schema="raw")
    # A default fills the rows that are there. Later rows state their own value.
    was_accepted = sa.Column("predates_checks", sa.Boolean, server_default=sa.true())
    op.add_column("files", was_accepted, schema="raw")
    op.add_column("schedules", sa.Column("lx", sa.ARRAY(sa.Double)), schema="raw")
    op.add_column("schedules", sa.Column("of_unknown_age", sa.Double), schema="raw")


def downgrade() -> None:
    op.drop_column("schedules", "of_unknown_age", schema="raw")
    op.drop_column("schedules", "lx", schema="raw")
    op.drop_column("files", "predates_checks", schema="raw")
    op.drop_column("files", "reload_id", schema="raw")
