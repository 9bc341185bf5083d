"""What `yearsleft demo` shows once the sample is built."""

import shlex

from yearsleft.home import Home
from yearsleft.query import data_issues, definitions
from yearsleft.query.connections import open_read_only
from yearsleft.query.text_formats import as_table
from yearsleft.resources import SAMPLE_SOURCE

INTRODUCTION = """\
If old age starts when people have {remaining_years} years left to live (old_age_threshold), \
the old-age
dependency ratio (poadr) rises far less than if it starts at {old_age} (oadr):"""
RESULT = """
select
    location_name, year, round(old_age_threshold, 1) as old_age_threshold,
    round(oadr, 2) as oadr, round(poadr, 2) as poadr
from ageing
where source = ? and sex = 'both'
    and location in ('BRA', 'DEU', 'JPN') and year in (1980, 2020, 2060)
order by location_name, year
"""
NEXT_QUERIES = [
    "select location_name, poadr from ageing where year = 2050 and sex = 'both' "
    "order by poadr desc limit 10",
    "select year, prospective_age from prospective_ages(65, 1980) "
    "where location = 'KOR' and sex = 'female' order by year",
    "select base_year, year, shift, compression, oadr_change, poadr_change from shift_compression "
    "where location = 'FRA' and sex = 'female' order by year",
]


def result(home: Home) -> str:
    with open_read_only(home.published) as connection:
        table = as_table(connection.execute(RESULT, [SAMPLE_SOURCE]))
        introduction = definitions.published(connection).fill(INTRODUCTION)
    return f"{introduction}\n\n{table}\n\nData: United Nations, World Population Prospects 2024."


def next_steps(home: Home) -> str:
    option = "" if home == Home.at() else f" --home {shlex.quote(str(home.root))}"
    commands = [f'yearsleft query{option} "{query}"' for query in NEXT_QUERIES]
    commands.append(f"yearsleft report{option} JPN DEU --output ageing.html")
    commands.append(f"yearsleft build{option} PATH_TO_YOUR_HMD_OR_WPP_FILES")
    said = f"The warehouse is {home.published}."
    if any(each["source"] == SAMPLE_SOURCE for each in data_issues.warnings(home.published)):
        said += f"\nA few of its tables carry warnings, which `yearsleft status{option}` explains."
    return "\n  ".join([f"{said}\n\nTry next:", *commands])
