"""One build of the real files: the whole HMD and WPP 2019, and parts of them as other sources."""

import zipfile

import duckdb
import pytest

from tests.support.defining import define, define_forecast
from tests.support.running import yearsleft
from yearsleft import connect
from yearsleft.home import Home
from yearsleft.pipeline import building
from yearsleft.readers.contract import Options

# HMD's populations that have data from 1960, without those that overlap others.
BACK_TESTED = (
    "AUS,AUT,BEL,BGR,BLR,CAN,CHE,CZE,DEUTE,DEUTW,DNK,ESP,EST,FIN,FRATNP,GBRTENW,GBR_NIR,GBR_SCO,"
    "HUN,IRL,ISL,ITA,JPN,LTU,LUX,LVA,NLD,NOR,NZL_MA,NZL_NM,POL,PRT,RUS,SVK,SWE,UKR,USA"
)


@pytest.fixture(scope="session")
def printed(reference, tmp_path_factory):
    """A folder with the providers' life tables as DuckDB reads them, without our readers."""
    folder = tmp_path_factory.mktemp("printed")
    with zipfile.ZipFile(reference / "data" / "hmd" / "hmd_countries.zip") as archive:
        archive.extractall(folder / "hmd")
    with duckdb.connect() as connection:
        connection.execute(
            rf"""
            copy (
                select
                    parse_path(filename)[-3] as location,
                    map {{'f': 'female', 'm': 'male', 'b': 'both'}}
                        [parse_filename(filename)[1]] as sex,
                    cells[1]::integer as year, rtrim(cells[2], '+')::integer as age,
                    try_cast(cells[3] as double) as printed_mx,
                    try_cast(cells[10] as double) as printed_ex
                from (
                    select filename, regexp_split_to_array(trim(line), '\s+') as cells
                    from (
                        select filename, unnest(string_split(content, chr(10))) as line
                        from read_text('{folder}/hmd/*/STATS/?ltper_1x1.txt')
                    )
                    where regexp_matches(line, '^\s*\d{{4}}\s')
                )
            ) to '{folder}/hmd.parquet';
            copy (
                select location, sex, year, age, printed_mx as mx from '{folder}/hmd.parquet'
                where location in ('SWE', 'USA') and year in (1970, 1980, 2010, 2019)
            ) to '{folder}/printed_rates.parquet';
            create view wpp as from read_csv(
                '{reference}/data/wpp/WPP2019_Life_Table_Medium.csv.gz', quote = '"');
            copy (
                select
                    LocID as un_code, ['male', 'female', 'both'][SexID] as sex,
                    Time[:4]::integer as year, AgeGrpStart as age, ex as printed_ex
                from wpp
            ) to '{folder}/wpp.parquet';
            copy (
                select LocID, Location, Time, SexID, AgeGrpStart, AgeGrpSpan, mx from wpp
            ) to '{folder}/WPP2019_rates.csv';
            copy (
                select
                    LocID as location, Time as year, SexID as sex,
                    if(AgeGrpStart = 1, 0, AgeGrpStart) as age, sum(dx) / sum(Lx_1) as mx
                from wpp group by all
            ) to '{folder}/from_0_4.parquet'
            """
        )
    return folder


@pytest.fixture(scope="session")
def world_home(reference, printed, tmp_path_factory):
    home, data = tmp_path_factory.mktemp("world"), reference / "data"
    counts = [*printed.rglob("Deaths_1x1.txt"), *printed.rglob("Exposures_1x1.txt")]
    yearsleft("load", *counts, "--source", "counts", "--home", home)
    yearsleft("load", printed / "WPP2019_rates.csv", "--source", "rates", "--home", home)
    yearsleft("load", printed / "from_0_4.parquet", "--source", "from_0_4", "--home", home)
    yearsleft("load", data / "hmd" / "layouts" / "grouped", "--source", "grouped", "--home", home)
    yearsleft("load", data / "other" / "model_life_tables.csv.gz", "--home", home)
    people = [next(printed.glob(f"hmd/{code}/*/Population.txt")) for code in ("SWE", "USA")]
    rates = printed / "printed_rates.parquet"
    building.load(Home.at(home), [rates, *people], Options(source="printed_rates"))
    resaved = data / "hmd" / "layouts" / "resaved"
    for paths, options in (
        ([resaved / "Belgium.txt", data / "other" / "brazil_wpp2024.parquet"], {}),
        (list(resaved.glob("*KORHMD.csv")), {"location": "KOR"}),
        ([resaved / "SCOPop.txt"], {"location": "GBR_SCO"}),
        ([resaved / "USA_life.csv"], {"location": "USA", "sex": "both"}),
    ):
        building.load(Home.at(home), paths, Options(source="resaved", **options))
    for name, gain in (("faster", 0.2), ("slower", 0.1)):
        define(Home.at(home), name, "wpp2019", 2000, locations=["DEU", "JPN", "USA"], e0_gain=gain)
    # A young and an old population, and one with much migration either way.
    same = {"assumption": "base_mortality", "locations": ["NER", "JPN", "QAT", "SYR"]}
    define(Home.at(home), "same", "wpp2019", 2020, **same)
    for model in ("trend", "lee-carter"):
        for year in (1989, 1999):
            window = {"fit_from": 1960, "fit_until": year, "locations": BACK_TESTED.split(",")}
            define_forecast(
                Home.at(home), f"{model} {year}", "hmd", year + 20, model=model, **window
            )
    large_and_shaken = ["DEU", "JPN", "USA", "NGA", "RWA", "SYR"]
    define_forecast(Home.at(home), "likely", "wpp2019", locations=large_and_shaken)
    define_forecast(Home.at(home), "likely_hmd", "hmd", locations=["ISL", "NZL_MA", "RUS"])
    textbook = {"fit_from": 1950, "fit_until": 2019, "locations": ["USA"]}
    define_forecast(Home.at(home), "classic", "hmd", 2050, model="lee-carter", **textbook)
    yearsleft("build", data / "hmd" / "hmd_countries.zip", data / "wpp", "--home", home)
    return home


@pytest.fixture(scope="session")
def world(world_home, printed):
    with connect(world_home) as connection:
        for name in ("hmd", "wpp"):
            connection.execute(f"create temp view {name} as from '{printed}/{name}.parquet'")
        yield connection
