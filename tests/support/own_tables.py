"""Tables as users keep them, in several shapes and formats."""

import csv
import io
import tempfile
import zipfile
from itertools import pairwise
from pathlib import Path
from xml.sax.saxutils import escape

import openpyxl
import pandas as pd
import rdata

LABELS = {
    "bare": (str, lambda a, b: str(a), str),
    "ranges": (lambda a: "<1", lambda a, b: f"{a}-{b}" if b > a else str(a), "{}+".format),
    "words": (
        lambda a: "Under 1 year",
        lambda a, b: f"{a} to {b} years" if b > a else f"{a} years",
        "{} and over".format,
    ),
}
SEX_WORDS = [("F", "M"), ("Female", "Male"), ("women", "men"), (2, 1)]


def age_labels(ages, style="ranges"):
    infant, closed, last = LABELS[style]
    found = [infant(a) if b == 1 else closed(a, b - 1) for a, b in pairwise(ages)]
    return [*found, last(ages[-1])]


def long(tables, labels, name, sexes=SEX_WORDS[0]):
    """`tables` maps (location, sex, year) to the values by age."""
    word = dict(zip(("female", "male"), sexes, strict=True))
    return [["location", "year", "sex", "age", name]] + [
        [location, year, word[sex], label, value]
        for (location, sex, year), values in tables.items()
        for label, value in zip(labels, values, strict=True)
    ]


def by_sex(tables, labels, name, sexes=None):
    return [["location", "year", "age", f"{name}_female", f"Male {name}"]] + [
        [location, year, *row]
        for (location, sex, year), women in tables.items()
        if sex == "female"
        for row in zip(labels, women, tables[location, "male", year], strict=True)
    ]


def by_age(tables, labels, name, sexes=None):
    return [["indicator", "location", "sex", "year", *labels]] + [
        [name, *key, *values] for key, values in tables.items()
    ]


def by_year(tables, labels, name, sexes=None):
    years = sorted({year for _, _, year in tables})
    return [["variable", "location", "sex", "age", *map(str, years)]] + [
        [name, location, sex, label, *(tables[location, sex, year][i] for year in years)]
        for location, sex in dict.fromkeys(key[:2] for key in tables)
        for i, label in enumerate(labels)
    ]


SHAPES = [long, by_sex, by_age, by_year]


def as_csv(rows, delimiter=",", number=str, title=(), **dialect):
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, **{"lineterminator": "\n"} | dialect)
    writer.writerows([line] if line else [] for line in title)
    writer.writerows([number(c) if isinstance(c, float) else c for c in row] for row in rows)
    return text.getvalue()


def as_workbook(sheets):
    book, stored = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(stored)
    return stored.getvalue()


def as_ods(rows):
    def cell(value):
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{escape(value)}</text:p>'
        return f'<table:table-cell office:value-type="float" office:value="{value}">'

    end = "</table:table-cell>"
    body = "".join(
        f"<table:table-row>{end.join(map(cell, row))}{end}</table:table-row>" for row in rows
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    stored = io.BytesIO()
    with zipfile.ZipFile(stored, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Data">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return stored.getvalue()


def saved_by(write):
    """What a function writes to the path that it is given."""
    with tempfile.TemporaryDirectory() as folder:
        write(path := Path(folder, "saved"))
        return path.read_bytes()


def for_r(frame):
    """rdata does not write pandas' own strings."""
    return frame.astype(dict.fromkeys(frame.select_dtypes(exclude="number"), object)).set_axis(
        frame.columns.astype(object), axis=1
    )


def as_rds(rows):
    return saved_by(lambda path: rdata.write_rds(path, for_r(as_frame(rows))))


def as_dta(rows):
    return saved_by(lambda path: as_frame(rows).to_stata(path, write_index=False, version=118))


def as_frame(rows):
    return pd.DataFrame(rows[1:], columns=rows[0])


def continental(number):
    return f"{number:,.7f}".translate(str.maketrans(",.", ".,"))


def padded(rows):
    lines = as_csv(rows, "\t").replace("\t", " \t ").split("\n")
    return "\n".join([*lines[:3], "", *lines[3:], "", "Source: the national office", ""])


TITLE = ["Tábua 3: données annuelles", ""]
# The name of the file, and how to write it.
FORMATS = {
    "clean.csv": as_csv,
    "marked.csv": lambda rows: as_csv(rows, lineterminator="\r\n").encode("utf-8-sig"),
    "unicode.txt": lambda rows: as_csv(rows, "\t", title=TITLE).encode("utf-16"),
    "continental.csv": lambda rows: as_csv(rows, ";", continental, TITLE).encode("cp1252"),
    "thousands.csv": lambda rows: as_csv(rows, number="{:,.7f}".format),
    "padded.tsv": padded,
    "book.xlsx": lambda rows: as_workbook({"Notes": [["None"]], "Data": [TITLE[:1], [], *rows]}),
    "frame.parquet": lambda rows: as_frame(rows).to_parquet(),
}
