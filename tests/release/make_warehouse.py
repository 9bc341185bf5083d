"""Makes the small warehouse of a release, from made-up files.

Run it with that release's package on the path: `python -m tests.release.make_warehouse COMMIT`.
It prints the home, from which interface.py can list the release's names.
"""

import lzma
import sys
import tempfile
from pathlib import Path

import yearsleft
from tests.support import made_up

AGES = made_up.ABRIDGED_AGES
FILES = {
    "sweden.txt": made_up.hmd_life_tables({2000: 1, 2001: 0.95, 2002: None}),
    "swedes.txt": made_up.hmd_by_sex("Population size", {2000: [100] * 110 + [0]}),
    "cohorts.txt": made_up.hmd_life_tables({1890: 1}).replace("(period", "(cohort"),
    "WPP2019_Life_Table.csv": made_up.wpp_life_tables({"1995-2000": 1, "2000-2005": 0.9}),
    "WPP2019_Population.csv": made_up.wpp_population([2000]),
    "models.csv": made_up.model_life_tables([0, 2.5], ages=AGES),
    "own.csv": "location,sex,year,age,mx\n"
    + "".join(f"Town,male,2000,{x},{m}\n" for x, m in zip(AGES, made_up.rates(AGES), strict=True)),
}

if __name__ == "__main__":
    folder = Path(tempfile.mkdtemp(prefix="yearsleft-"))
    paths = [made_up.write(folder / name, text) for name, text in FILES.items()]
    summary = yearsleft.build(paths, home=folder / "home")
    yearsleft.scenario("faster", "hmd", 2002, home=folder / "home", until=2003, e0_gain=0.2)
    stored = Path(__file__).with_name(f"{sys.argv[1]}.duckdb.xz")
    stored.write_bytes(lzma.compress(summary.published.read_bytes()))
    print(folder / "home")
