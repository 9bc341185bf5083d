"""Made-up numbers in publishers' layouts, for which the reference data has no file.

Each layout gives its file's name, content and options, and the tables that it holds: by place, sex
and year, the measure and the amounts.
"""

from operator import itemgetter

from tests.support.made_up import FIVE_YEAR_AGES, life_table, rates
from tests.support.own_tables import as_csv

AGES = list(range(101))
LEVELS = {"male": 1.3, "female": 0.8, "both": 1.0}
TABLES = {sex: life_table(AGES, rates(AGES, level)) for sex, level in LEVELS.items()}
GROUPS = [age for age in FIVE_YEAR_AGES if age <= 80]


def people(sex, year, ages=AGES):
    if sex == "both":
        return [
            a + b for a, b in zip(*(people(s, year, ages) for s in ("male", "female")), strict=True)
        ]
    by_age = [round(row["Lx"] * 0.6) + year % 10 for row in TABLES[sex]]
    return [sum(by_age[start:end]) for start, end in zip(ages, [*ages[1:], None], strict=True)]


def column(sex, name):
    return [row[name] for row in TABLES[sex]]


def with_comma(number):
    return f"{number:.6f}".replace(".", ",")


def istat():
    """demo.istat.it, life tables by province."""
    words = {"male": "Maschi", "female": "Femmine", "both": "Maschi e femmine"}
    places = {69: "Chieti", 1: "Torino"}
    header = ["Cod. provincia", "Provincia", "Sesso", "Età", "Sopravviventi", "Decessi"]
    header += ["Probabilità di morte (per mille)", "Anni vissuti"]
    header += ["Probabilità prospettive di sopravvivenza", "Speranza di vita", "Informazioni"]
    rows = [
        [code, name, word, age, r["lx"], r["dx"], 1000.0 * r["qx"], r["Lx"], 0.99, r["ex"], "s"]
        for code, name in places.items()
        for sex, word in words.items()
        for age, r in zip(AGES, TABLES[sex], strict=True)
    ]
    held = {(p, sex, 2023): ("qx", column(sex, "qx")) for p in places.values() for sex in words}
    return "province.csv", as_csv([header, *rows]), {"year": 2023}, held


def cbs():
    """StatLine, life expectancy by sex and age, with single years and periods."""
    words = {"both": "Totaal mannen en vrouwen", "male": "Mannen", "female": "Vrouwen"}
    rest = itemgetter("lx", "dx", "ex")
    periods = {"2011 tot 2016": 2011, "2019": 2019}
    header = ["Geslacht", "Leeftijd (op 31 december)", "Perioden", "Sterftekans (kans)"]
    header += ["Levenden (tafelbevolking)  (aantal)", "Overledenen (tafelbevolking)  (aantal)"]
    header += ["Levensverwachting (jaar )"]
    rows = [
        [word, f"{age} jaar{' of ouder' * (age == 100)}", period, float(r["qx"]), *rest(r)]
        for sex, word in words.items()
        for age, r in zip(AGES, TABLES[sex], strict=True)
        for period in periods
    ]
    held = {("NLD", s, year): ("qx", column(s, "qx")) for s in words for year in periods.values()}
    text = as_csv([header, *rows], ";", with_comma)
    return "Levensverwachting_20012021_113307.csv", text, {"location": "NLD"}, held


def statistics_denmark():
    """StatBank's FOLK1A through its API: by quarter and marital status."""
    words = {"both": "I alt", "male": "Mænd", "female": "Kvinder"}
    rows = [["OMRÅDE", "KØN", "ALDER", "CIVILSTAND", "TID", "INDHOLD"]]
    for sex, word in words.items():
        for year in (2020, 2021):
            counts = people(sex, year)
            ages = {"Alder i alt": sum(counts)} | {f"{a} år": counts[a] for a in AGES}
            for age, count in ages.items():
                states = {"I alt": count, "Ugift": count // 2, "Gift/separeret": count // 3}
                rows += [
                    ["Hele landet", word, age, state, f"{year}K{quarter}", n + quarter - 1]
                    for state, n in states.items()
                    for quarter in (1, 2)
                ]
    held = {
        ("Hele landet", sex, year): ("population", people(sex, year))
        for sex in words
        for year in (2020, 2021)
    }
    return (
        "FOLK1A.csv",
        as_csv(rows, ";"),
        {"measure": "population", "reference_date": "january"},
        held,
    )


def world_bank():
    """DataBank, whose series have the sex and the ages in their names."""
    years = (2019, 2020)
    rows = [["Country Name", "Country Code", "Series Name", "Series Code"]]
    rows[0] += [f"{year} [YR{year}]" for year in years]
    for sex in ("female", "male"):
        for n, age in enumerate(GROUPS):
            ages = "80 and above" if age == 80 else f"{age:02}-{age + 4:02}"
            code = f"SP.POP.{'80UP' if age == 80 else ages.replace('-', '')}.{sex[:2].upper()}"
            name, counts = (
                f"Population ages {ages}, {sex}",
                [people(sex, y, GROUPS)[n] for y in years],
            )
            rows.append(["Sweden", "SWE", name, code, *counts])
            rows.append(
                ["Sweden", "SWE", f"{name} (% of {sex} population)", f"{code}.5Y", 5.1, 5.2]
            )
        rows.append(["Sweden", "SWE", f"Population, {sex}", "SP.POP.TOTL", 5e6, 5e6])
    rows += [[""] * 6, ["Data from database: Population estimates and projections", *[""] * 5]]
    rows += [["Last Updated: 12/16/2024", *[""] * 5]]
    held = {
        ("SWE", sex, year): ("population", people(sex, year, GROUPS))
        for sex in ("female", "male")
        for year in years
    }
    return "Data.csv", as_csv(rows), {}, held


def oecd():
    """Data Explorer's historical population, as SDMX-CSV."""
    header = "DATAFLOW,REF_AREA,MEASURE,UNIT_MEASURE,SEX,AGE,TIME_HORIZ,TIME_PERIOD,OBS_VALUE"
    rows = [[*header.split(","), "OBS_STATUS", "UNIT_MULT", "DECIMALS"]]
    words = {"both": "_T", "male": "M", "female": "F"}
    codes = ["Y_LE4", *(f"Y{age}T{age + 4}" for age in GROUPS[1:-1]), "Y_GE80"]
    for sex, word in words.items():
        counts = people(sex, 2020, GROUPS)
        by_age = dict(zip(codes, counts, strict=True))
        by_age |= {"_T": sum(counts), "Y_GE65": sum(counts[13:]), "Y15T64": sum(counts[3:13])}
        for age, count in by_age.items():
            for unit, value in (("PS", count), ("PT_POP", 100 * count / sum(counts))):
                flow = "OECD.ELS.SAE:DSD_POPULATION@DF_POP_HIST(1.0)"
                rows.append([flow, "NOR", "POP", unit, word, age, "H", 2020, value, "A", 0, 0])
    held = {("NOR", sex, 2020): ("population", people(sex, 2020, GROUPS)) for sex in words}
    return "OECD.csv", as_csv(rows), {}, held


def ine():
    """INEbase's life tables: rates per thousand, which only the metadata says."""
    words = {"both": "Ambos sexos", "male": "Hombres", "female": "Mujeres"}
    functions = {
        "Tasa de mortalidad": ("mx", 1000),
        "Promedio de años vividos el último año de vida": ("ax", 1),
        "Riesgo de muerte": ("qx", 1000),
        "Supervivientes": ("lx", 1),
        "Defunciones teóricas": ("dx", 1),
        "Población estacionaria": ("Lx", 1),
        "Tiempo por vivir": ("Tx", 1),
        "Esperanza de vida": ("ex", 1),
    }
    rows = [["Comunidades y Ciudades Autónomas", "Sexo", "Edad", "Funciones", "Periodo", "Total"]]
    for sex, word in words.items():
        for age, r in zip(AGES, TABLES[sex], strict=True):
            label = "100 y más años" if age == 100 else f"{age} año{'s' * (age != 1)}"
            for name, (own, per) in functions.items():
                number = f"{r[own] * per:,.6f}".translate(str.maketrans(",.", ".,"))
                rows.append(["13 Madrid, Comunidad de", word, label, name, 2024, number])
    held = {("13 Madrid, Comunidad de", s, 2024): ("life_table", column(s, "mx")) for s in words}
    return "27154.csv", as_csv(rows, ";"), {}, held


LAYOUTS = [istat, cbs, statistics_denmark, world_bank, oecd, ine]
