"""What was loaded. Every change here needs a migration; dbt derives everything else.

There are no foreign keys, since DuckDB cannot alter a table that has one. dbt tests the
relationships instead.
"""

import sqlalchemy as sa

metadata = sa.MetaData(schema="raw")


def _required(name: str, kind: type[sa.types.TypeEngine]) -> sa.Column:  # type: ignore[type-arg]
    return sa.Column(name, kind, nullable=False)


# The load log. A file is the same load again when checksum, source and contents all match.
files = sa.Table(
    "files",
    metadata,
    sa.Column("file_id", sa.Integer, primary_key=True, autoincrement=False),
    _required("source", sa.String),
    _required("file_name", sa.String),
    _required("path", sa.String),
    _required("contents", sa.String),
    _required("checksum", sa.String),
    _required("size_bytes", sa.BigInteger),
    sa.Column("provider", sa.String),
    sa.Column("release_date", sa.Date),
    sa.Column("licence", sa.String),
    sa.Column("citation", sa.String),
    sa.Column("last_estimate_year", sa.Integer),  # NULL: the provider makes no projections
    sa.Column("ex_tolerance", sa.Double),  # how far rounding can move the printed e(x)
    _required("loaded_at", sa.DateTime),
    sa.Column("is_update", sa.Boolean),  # true if it corrects a release
    # Where the file was put back after a later version: its new place in the order of file ids.
    sa.Column("reload_id", sa.Integer),
    # True if a release without the checks accepted it. Its bad tables never stop a build.
    sa.Column("predates_checks", sa.Boolean),
)

# One measure by age, for one place, sex and period. Each age starts a group that ends at the
# next age, and the last group is open.
schedules = sa.Table(
    "schedules",
    metadata,
    _required("schedule_id", sa.BigInteger),
    _required("file_id", sa.Integer),
    _required("is_current", sa.Boolean),  # false once a newer release covers it
    _required("location", sa.String),
    # life_table, rates, qx, lx, deaths, exposures or population; or, with the year of birth in
    # `year`, cohort_life_table or cohort_rates
    _required("measure", sa.String),
    _required("sex", sa.String),
    _required("year", sa.Integer),
    _required("year_span", sa.Integer),
    _required("mid_year", sa.Double),  # the year that a period stands for: 1953 for 1950-1955
    _required("last_year", sa.Integer),  # the last year that it touches: 1955 for 1950-1955
    sa.Column("reference_date", sa.Date),  # populations only
    _required("is_single_age", sa.Boolean),
    sa.Column("ages", sa.ARRAY(sa.Integer), nullable=False),
    sa.Column("amounts", sa.ARRAY(sa.Double), nullable=False),  # a table's mx, a cohort's qx
    sa.Column("ax", sa.ARRAY(sa.Double)),
    sa.Column("ex", sa.ARRAY(sa.Double)),
    sa.Column("lx", sa.ARRAY(sa.Double)),  # as printed beside rates or qx, to check them against
    sa.Column("of_unknown_age", sa.Double),  # counts only; they are not in `amounts`
)

# The schedules that were left out of a file, for a gap in their ages or an impossible number.
faults = sa.Table(
    "faults",
    metadata,
    _required("file_id", sa.Integer),
    _required("location", sa.String),
    _required("measure", sa.String),
    _required("sex", sa.String),
    _required("year", sa.Integer),
    _required("issue", sa.String),
    _required("detail", sa.String),  # the line and the cause
)

# What each file says about the places in it.
places = sa.Table(
    "places",
    metadata,
    _required("file_id", sa.Integer),
    _required("location", sa.String),
    _required("location_name", sa.String),
    sa.Column("iso3", sa.String),
    sa.Column("un_code", sa.Integer),
    sa.Column("kind", sa.String),
)

# The UN's location workbook.
un_locations = sa.Table(
    "un_locations",
    metadata,
    _required("file_id", sa.Integer),
    _required("un_code", sa.Integer),
    *(
        sa.Column(name, sa.String)
        for name in ("iso3", "un_type", "subregion", "region", "sdg_region")
    ),
)

# Model life tables belong to a family and a level of mortality, not to a place and a year.
model_life_tables = sa.Table(
    "model_life_tables",
    metadata,
    _required("file_id", sa.Integer),
    _required("family", sa.String),
    _required("sex", sa.String),
    _required("e0", sa.Double),
    _required("is_single_age", sa.Boolean),
    sa.Column("ages", sa.ARRAY(sa.Integer), nullable=False),
    *(sa.Column(name, sa.ARRAY(sa.Double), nullable=False) for name in ("lx", "nlx")),
)

# What the user assumed. dbt derives a scenario's tables from these and its base, at every build.
scenarios = sa.Table(
    "scenarios",
    metadata,
    sa.Column("name", sa.String, primary_key=True),
    _required("base", sa.String),
    _required("start_year", sa.Integer),
    _required("until_year", sa.Integer),
    sa.Column("locations", sa.ARRAY(sa.String)),  # NULL: all of the base's
    _required("assumption", sa.String),  # e0_gain, e0_path, constant or shift_compression
    *(sa.Column(name, sa.Double) for name in ("e0_gain", "shift", "compression")),  # each a year
    _required("defined_at", sa.DateTime),
)

# The e0 that a scenario is to meet in some years. Its file's rows, one per location and sex.
scenario_paths = sa.Table(
    "scenario_paths",
    metadata,
    _required("name", sa.String),
    _required("location", sa.String),
    _required("sex", sa.String),
    sa.Column("years", sa.ARRAY(sa.Integer), nullable=False),
    sa.Column("e0", sa.ARRAY(sa.Double), nullable=False),
)

# What the user asked to have forecast. dbt fits it to its base again whenever that changes.
forecasts = sa.Table(
    "forecasts",
    metadata,
    sa.Column("name", sa.String, primary_key=True),
    _required("base", sa.String),
    _required("model", sa.String),
    sa.Column("locations", sa.ARRAY(sa.String)),  # NULL: all of the base's
    *(sa.Column(name, sa.Integer) for name in ("fit_from", "fit_until")),  # NULL: the default
    sa.Column("skipped_years", sa.ARRAY(sa.Integer), nullable=False),
    _required("until_year", sa.Integer),
    _required("paths", sa.Integer),
    _required("seed", sa.BigInteger),
    _required("defined_at", sa.DateTime),
)

# The definitions that are set for this home. Any other has its default, from dbt_project.yml.
definitions = sa.Table(
    "definitions",
    metadata,
    sa.Column("name", sa.String, primary_key=True),
    _required("value", sa.Double),
)
