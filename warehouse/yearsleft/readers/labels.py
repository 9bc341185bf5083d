"""Labels as the UN's CSV files spell them. Each function gives None for any other text."""

import re

from yearsleft.readers.contract import SEXES

SEX_LABELS = {"1": "male", "2": "female", "3": "both", "total": "both", "both sexes": "both"}
A_SEX = "male (1), female (2) or total (3)"


def whole_number(label: str) -> int | None:
    found = re.fullmatch(r"(\d{1,9})(?:[.,]0+)?", label)
    return int(found[1]) if found else None


def sex_position(label: str) -> int | None:
    """The sex's position in SEXES."""
    sex = SEX_LABELS.get(str(whole_number(label) or label.lower()), label.lower())
    return SEXES.index(sex) if sex in SEXES else None
