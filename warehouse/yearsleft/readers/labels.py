"""Labels of sex, age and time as tables spell them. Each parser gives None for any other text."""

import re
import unicodedata
from datetime import date, timedelta

from yearsleft.readers.contract import SEXES

OPEN = -1  # the span of the last age group
UNSTATED = 0  # the span of a group that is labelled by its first age alone
HIGHEST_AGE = 130
UNKNOWN_AGE = HIGHEST_AGE + 1  # stands for it until such counts are set apart
UNKNOWN_AGE_WORDS = (
    r"(?:age)?(?:unk|unknown|notknown|ns|notstated|unstated|notspecified|unspecified|notreported"
    r"|inconnu|unbekannt|desconocid[ao]|ignorad[ao]|noespecificad[ao])(?:age)?"
)

SEX_WORDS = {
    "female": "female females f fem w woman women femme femmes frauen weiblich mujer mujeres "
    "mulheres feminino femmine donne kvinnor vrouwen",
    "male": "male males m man men homme hommes manner maenner mannlich hombre hombres homens "
    "masculino maschi uomini mannen",
    "both": "both b total totals t all bothsexes bothsex allsexes btsx mf persons allpersons "
    "combined unisex ensemble insgesamt ambos ambossexos totale",
}
SEX_OF_WORD = {word: sex for sex, words in SEX_WORDS.items() for word in words.split()}
SEX_OF_NUMBER = {1: "male", 2: "female", 3: "both"}  # ISO 5218, and the UN's total
A_SEX = "male (1), female (2) or total (3)"

MONTH = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mai|mrz|okt|dez|ene|abr|avr|dic"
DATE = rf"\d+[-/.]\d+[-/.]\d+.*|\d+/\d+|\d+\W*(?:{MONTH}).*|(?:{MONTH})\w*\W*\d+.*|[34]\d{{4}}"
AGE_NOISE = r"(?<![a-z])(?:aged?s?|years?|yrs?|y|old|of|ans?|jahre?|anos?)(?![a-z])"
AND_OVER = (
    r"\+|plus|p|(?:and|or|&)?(?:over|above|older|more|up)|(?:et|ou)plus|und(?:alter|mehr)|mas|emais"
)


def folded(text: str) -> str:
    """In lower case, without accents, and with plain dashes, digits and spaces."""
    letters = unicodedata.normalize("NFKD", text).casefold()
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return re.sub("[\N{HYPHEN}-\N{HORIZONTAL BAR}\N{MINUS SIGN}]", "-", bare).strip()


def squeezed(text: str) -> str:
    """Letters and digits only, so that `Age Grp`, `age_grp` and `AgeGrp` are one name."""
    return re.sub(r"[\W_]+", "", folded(text))


def whole_number(label: str) -> int | None:
    found = re.fullmatch(r"(\d{1,9})(?:[.,]0+)?|(\d(?:\.\d+)?[eE]\+?0?[0-8])", label)
    number = float(found[1] or found[2]) if found else None
    return int(number) if number is not None and number.is_integer() else None


def sex_position(label: str) -> int | None:
    """The sex's position in SEXES."""
    sex = SEX_OF_NUMBER.get(whole_number(label) or 0) or SEX_OF_WORD.get(squeezed(label))
    return SEXES.index(sex) if sex else None


def age_group(label: str) -> tuple[int, int] | None:
    """The first age and the span of 0, <1, 1-4, 5 to 9, [5,10), Y_GE85, 85+, 85 and over."""
    text = folded(label.replace("\N{GREATER-THAN OR EQUAL TO}", ">="))
    text = re.sub(r"\s+", "", re.sub(AGE_NOISE, " ", text)).strip("_.")
    if (age := whole_number(label)) is not None:
        group = age, UNSTATED
    elif found := re.fullmatch(r"[xa]?(\d{1,3})", text):
        group = int(found[1]), UNSTATED
    elif found := re.fullmatch(r"(?:<|under|lessthan|below|lt|unter|moinsde?)_?(\d\d?)", text):
        group = 0, int(found[1])
    elif found := re.fullmatch(r"(\d{1,3})(?:-+|to|_|a|bis)(\d{1,3})", text):
        group = int(found[1]), max(int(found[2]) - int(found[1]) + 1, 0)
    elif found := re.fullmatch(r"\[(\d{1,3})(?:\.0)?,(\d{1,3})(?:\.0)?\)", text):
        group = int(found[1]), max(int(found[2]) - int(found[1]), 0)
    elif found := re.fullmatch(
        rf"(\d{{1,3}})_?(?:{AND_OVER})|(?:>=|ge)(\d{{1,3}})|\[(\d{{1,3}})(?:\.0)?,inf[)\]]", text
    ):
        group = int(found[1] or found[2] or found[3]), OPEN
    else:
        return None
    is_backwards = group[1] == 0 and not re.fullmatch(r"[xa]?\d+", text) and age is None
    return None if is_backwards or group[0] > HIGHEST_AGE else group


def age_group_or_unknown(label: str) -> tuple[int, int] | None:
    is_unknown = re.fullmatch(UNKNOWN_AGE_WORDS, squeezed(label))
    return (UNKNOWN_AGE, OPEN) if is_unknown else age_group(label)


def looks_like_a_date(label: str) -> bool:
    """What a spreadsheet makes of 1-4, 5-9 and 10-14, down to its serial number."""
    return bool(re.fullmatch(DATE, folded(label)))


def years(label: str) -> tuple[int, int, bool] | None:
    """Reads 1914, 1751-1754, and 1914- and 1914+ for the old and the new territory."""
    if (year := whole_number(label)) is not None:
        return (year, year, False) if 1000 <= year <= 9999 else None
    pattern = r"([1-9]\d{3})(?:\s*(?:-+|to)\s*(\d{4})|([+-])|[.,]50*)?"
    found = re.fullmatch(pattern, folded(label))
    if not found or (found[2] and found[2] < found[1]):
        return None
    return int(found[1]), int(found[2] or found[1]), found[3] == "-"


def day(label: str) -> date | None:
    """An ISO date. The end of a year or half-year is the start of the next."""
    try:
        given = date.fromisoformat(re.sub(r"[ T]00:00:00$", "", label)) if "-" in label else None
        if given and (given.month, given.day) in ((12, 31), (6, 30)):
            return given + timedelta(days=1)
    except (ValueError, OverflowError):
        return None
    return given
