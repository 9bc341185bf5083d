"""Text from users' files, made unable to act in a terminal or a spreadsheet."""

import re

# Controls other than tab and newline, overrides of the writing direction, and what XML forbids.
CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufffe\uffff]")
# Where the decimal mark is a comma, spreadsheets start a new cell at a semicolon too.
FORMULA_START = re.compile(r"^(?=\s*[=+@-])|(?<=[;\t])(?=[=+@-])")
NUMBER = re.compile(r"[+-]?\d+(\.\d+)?([eE][+-]?\d+)?")


def printable(text: str) -> str:
    r"""With control characters written out, as in \x1b."""
    return CONTROLS.sub(lambda control: ascii(control[0])[1:-1], text)


def one_line(text: str) -> str:
    return printable(text).replace("\n", r"\n").replace("\t", r"\t")


def csv_field(text: str) -> str:
    """With an apostrophe before what a spreadsheet would run as a formula."""
    return text if NUMBER.fullmatch(text) else FORMULA_START.sub("'", printable(text))
