"""Random tables as an office might lay them out, with each dimension anywhere."""

import random
from dataclasses import dataclass
from itertools import groupby, pairwise, product

from tests.support.made_up import life_table, rates
from tests.support.own_tables import as_csv, as_workbook

NAMES = ("place", "sex", "year", "age", "measure")
MEASURES = ("rates", "qx", "deaths", "population")
SEXES = ("female", "male", "both")
# The dimensions' names; the sexes; the measures; a closed group, an open one, all ages; a note.
LANGUAGES = {
    "en": "Region|Sex|Year|Age|Indicator;Females|Males|Both sexes;"
    "Death rate|Probability of dying|Deaths|Population;{} to {} years|{} and over|All ages;Source",
    "fr": "Région|Sexe|Année|Âge|Variable;Femmes|Hommes|Ensemble;"
    "Taux de mortalité|Quotient de mortalité|Décès|Population;"
    "{} à {} ans|{} ans ou plus|Total;Note",
    "de": "Gebiet|Geschlecht|Jahr|Alter|Merkmal;weiblich|männlich|Insgesamt;"
    "Sterberate|Sterbewahrscheinlichkeit|Gestorbene|Bevölkerung;"
    "{} bis {} Jahre|{} Jahre und älter|Insgesamt;Quelle",
    "es": "Provincia|Sexo|Año|Edad|Funciones;Mujeres|Hombres|Ambos sexos;"
    "Tasa de mortalidad|Riesgo de muerte|Defunciones|Población;"
    "De {} a {} años|{} y más años|Todas las edades;Fuente",
    "pt": "País|Sexo|Ano|Idade|Indicador;Mulheres|Homens|Total;"
    "Taxa de mortalidade|Probabilidade de morte|Óbitos|População;"
    "{} a {} anos|{} anos ou mais|Total;Fonte",
    "it": "Territorio|Sesso|Anno|Età|Indicatore;Femmine|Maschi|Totale;"
    "Tasso di mortalità|Probabilità di morte|Decessi|Popolazione;{}-{} anni|{} e più|Totale;Nota",
    "nl": "Regio|Geslacht|Perioden|Leeftijd|Onderwerp;Vrouwen|Mannen|Totaal;"
    "Sterftecijfer|Sterftekans|Overledenen|Bevolking;{}-{} jaar|{} jaar of ouder|Totaal;Bron",
    "sv": "region|kön|år|ålder|tabellinnehåll;kvinnor|män|totalt;"
    "Dödstal|Dödsrisk|Döda|Folkmängd;{}-{} år|{}+ år|totalt;Källa",
    "no": "region|kjønn|år|alder|statistikkvariabel;Kvinner|Menn|Begge kjønn;"
    "Dødsrate|Dødssannsynlighet|Døde|Befolkning;{}-{} år|{} år eller eldre|I alt;Kilde",
    "da": "område|køn|tid|alder|enhed;Kvinder|Mænd|I alt;"
    "Dødsrate|Dødshyppighed|Døde|Folketal;{}-{} år|{} år og derover|Alder i alt;Kilde",
    "fi": "Alue|Sukupuoli|Vuosi|Ikä|Tiedot;Naiset|Miehet|Yhteensä;"
    "Kuolleisuusluku|Kuolemanvaara|Kuolleet|Väestö;{} - {}|{} -|Yhteensä;Lähde",
    "codes": "geo|sex|TIME_PERIOD|age|indic_de;F|M|T;mx|qx|deaths|POP;Y{}-{}|Y_GE{}|TOTAL;Note",
    # The vocabulary lacks this language.
    "pl": "Obszar|Płeć|Rok|Wiek|Miara;Kobiety|Mężczyźni|Ogółem;"
    "mx|qx|deaths|pop;{}-{}|{}+|Ogółem;Uwaga",
}
PLACES = [["Norway", "Chile"], ["Ontario", "Alberta"], ["Narnia", "Gondor"]]
ALL_AGES = 999


@dataclass
class Crosstab:
    name: str
    content: str | bytes
    tables: dict  # by measure, place, sex and year: the ages and the amounts
    where: dict  # each dimension's position


def crosstab(seed):
    draw = random.Random(seed)
    language = draw.choice(list(LANGUAGES))
    names, sexes, measures, of_ages, [note] = (p.split("|") for p in LANGUAGES[language].split(";"))
    ages = draw.choice([[0, 1, *range(5, 90, 5)], list(range(0, 105, 5)), list(range(86))])
    levels = {
        "place": draw.choice(PLACES)[: draw.randint(1, 2)],
        "sex": draw.choice([SEXES, SEXES[:2], SEXES[1::-1], SEXES[:1], SEXES[1:2]]),
        "year": draw.sample(range(1990, 2020), draw.randint(1, 2)),
        "measure": draw.choice([*([each] for each in MEASURES), ["rates", "population"]]),
    }
    tables = {
        (key[3], *key[:3]): (ages, _amounts(key[3], ages, draw))
        for key in product(*levels.values())
    }
    has_total = set(levels["measure"]) <= {"deaths", "population"} and draw.random() < 0.5
    levels["age"] = [ALL_AGES] * has_total + ages
    if draw.random() < 0.5:
        levels["age"] = ages + [ALL_AGES] * has_total
    labels = {"sex": dict(zip(SEXES, sexes, strict=True))}
    labels["measure"] = dict(zip(MEASURES, measures, strict=True))
    labels["age"] = {ALL_AGES: of_ages[2], ages[-1]: of_ages[1].format(ages[-1])} | {
        a: of_ages[0].format(a, b - 1) if b > a + 1 else a for a, b in pairwise(ages)
    }

    is_book = draw.random() < 0.4
    where = {"age": draw.choice(["rows", "rows", "rows", "columns"])}
    for name in draw.sample([name for name in NAMES if name != "age"], 4):
        places = ["rows", "columns", "sections", *["sheets"] * is_book]
        where[name] = draw.choice(places + ["title"] * 3 * (len(levels[name]) == 1))
    order = draw.sample(NAMES, len(NAMES))
    writer = _Writer(draw, levels, labels, dict(zip(NAMES, names, strict=True)), tables, note)
    writer.dimensions = {
        at: [name for name in order if where[name] == at]
        for at in ("rows", "columns", "sections", "sheets", "title")
    }
    sheets = writer.sheets()
    if is_book:
        return Crosstab("t.xlsx", as_workbook(sheets), tables, where)
    [rows] = sheets.values()
    delimiter = draw.choice(",;\t")
    number = "{:.6f}".format if delimiter != ";" else lambda n: f"{n:.6f}".replace(".", ",")
    return Crosstab("t.csv", as_csv(rows, delimiter, number), tables, where)


def _amounts(measure, ages, draw):
    mx = rates(ages, draw.uniform(0.5, 1.5))
    if measure in ("rates", "qx"):
        return [
            round(float(row["mx" if measure == "rates" else "qx"]), 6)
            for row in life_table(ages, mx)
        ]
    # Small counts pass for ages, and middling ones for years.
    low, high = draw.choice([(0, 60), (1700, 2300), (0, 3000), (20_000, 90_000)])
    low, high = (low, high) if measure == "deaths" else (low + 1, high)
    return [draw.randint(low, high) for _ in ages]


class _Writer:
    def __init__(self, draw, levels, labels, names, tables, note):
        self.draw, self.levels, self.labels, self.tables = draw, levels, labels, tables
        self.names, self.note, self.dimensions = names, f"{note}: made up, 2024", {}
        self.blanks_down, self.blanks_across = (draw.random() < 0.4 for _ in range(2))
        self.repeats_header, self.has_names = draw.random() < 0.4, draw.random() < 0.7
        self.has_gaps = draw.random() < 0.5

    def combinations(self, at):
        names = self.dimensions[at]
        return [
            dict(zip(names, each, strict=True)) for each in product(*map(self.levels.get, names))
        ]

    def texts(self, key):
        return [self.labels.get(name, {}).get(level, level) for name, level in key.items()]

    def sheets(self):
        [fixed] = self.combinations("title")
        sheets = {}
        for number, key in enumerate(self.combinations("sheets"), start=1):
            name = " ".join(map(str, self.texts(key)))
            in_title = self.texts(fixed) + self.texts(key) * (len(name) > 31)
            title = [[", ".join(map(str, in_title))], *[[]] * self.has_gaps] * bool(in_title)
            notes = [[], [self.note]] * (self.draw.random() < 0.6)
            sheets[name if 0 < len(name) <= 31 else f"Table {number}"] = [
                *title, *self.table(fixed | key), *notes
            ]  # fmt: skip
        return sheets

    def table(self, fixed):
        rows, before = [], []
        for section in self.combinations("sections"):
            texts = self.texts(section)
            shared = len(_shared_start(texts, before))
            heading = [[text] for text in texts[shared:]]
            header = self.header() if self.repeats_header or not rows else []
            rows += [*heading, *header] if self.repeats_header else [*header, *heading]
            rows += [*self.body(fixed | section), *[[]] * self.has_gaps]
            before = texts
        return rows

    def header(self):
        columns = [self.texts(key) for key in self.combinations("columns")]
        if self.blanks_across:
            columns = _without_repeats(columns)
        stub = [self.names[name] if self.has_names else "" for name in self.dimensions["rows"]]
        lines = [list(each) for each in zip(*columns, strict=True)] or [["Value"]]
        return [[*[""] * len(stub), *line] for line in lines[:-1]] + [[*stub, *lines[-1]]]

    def body(self, fixed):
        keys = self.combinations("rows")
        stubs = [self.texts(key) for key in keys]
        stubs = _without_repeats(stubs) if self.blanks_down else stubs
        return [
            [*stub, *(self.amount(fixed | key | each) for each in self.combinations("columns"))]
            for key, stub in zip(keys, stubs, strict=True)
        ]

    def amount(self, key):
        ages, amounts = self.tables[key["measure"], key["place"], key["sex"], key["year"]]
        return sum(amounts) if key["age"] == ALL_AGES else amounts[ages.index(key["age"])]


def _shared_start(one, other):
    is_same, run = next(groupby(zip(one, other, strict=False), lambda p: p[0] == p[1]), (False, []))
    return list(run) if is_same else []


def _without_repeats(lines):
    """An outer label is written only where it changes."""
    shared = [len(_shared_start(*pair)) for pair in zip(lines, [[], *lines], strict=False)]
    return [[""] * n + line[n:] for n, line in zip(shared, lines, strict=True)]
