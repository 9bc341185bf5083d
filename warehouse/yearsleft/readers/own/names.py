"""What the name of a column, a sheet or a file, or a table's title, says about its numbers."""

import re
from dataclasses import dataclass

from yearsleft.readers import labels
from yearsleft.readers.labels import SEX_OF_WORD, folded, squeezed

KEY_NAMES = {
    "age": "age ages agex x agegroup agegroups agegrp agegrpstart ageband ageclass agerange "
    "agestart startage agefrom exactage ageyears ageinyears ageinterval agecat agelabel "
    "singleyearages alter edad eta idade",
    "age_span": "agespan agegrpspan ageintervaln ageint n nx width agewidth",
    "is_open": "openinterval open isopen",
    "year": "year years yr time timeperiod period calendaryear date referencedate annee an jahr "
    "ano anno periode",
    "birth_year": "cohort birthyear yearofbirth birthcohort",
    "sex": "sex gender sexid sexe sexo geschlecht sesso",
    "location": "location locationid popname code geo place area areacode geography",
    "country_code": "iso3 iso3code iso3c iso3alphacode iso isocode countrycode cntry",
    "country": "country countryname countryorarea entity pays pais",
    "part": "region state province prefecture county district department departement canton "
    "municipality city",
    "location_name": "locationname name areaname regionsubregioncountryorarea",
    "un_code": "locationcode locid uncode m49",
    "variant": "variant",
    "indicator": "indicator measure variable metric",
}
KEY_OF_NAME = {name: key for key, names in KEY_NAMES.items() for name in names.split()}

QUANTITY_NAMES = {
    "rates": "mx nmx mxn rate rates deathrate deathrates mortality mortalityrate mortalityrates "
    "centraldeathrate centraldeathratemxn asdr asmr cruderate",
    "qx": "qx nqx qxn probabilitydying probabilitydeath deathprobability probabilitydyingqxn",
    "lx": "lx survivors survivorslx surviving",
    "ax": "ax nax axn averagelivedaxn",
    "ex": "ex lifeexpectancy expectationlife expectationlifeex remaininglifeexpectancy",
    "deaths": "deaths death deathcount deathcounts deces defunciones gestorbene sterbefalle",
    "exposures": "exposure exposures exposuretorisk expos exp personyears",
    "population": "population pop popn populationsize people persons poblacion bevolkerung",
    "dx": "dx ndx",
    "tx": "tx",
    "unnamed": "value values obsvalue count counts",
}
QUANTITY_OF_NAME = {name: kind for kind, names in QUANTITY_NAMES.items() for name in names.split()}
PER = (
    r"\bper ?(1(?:[ ,.']?000)+|100(?:[ ,.']?000)?|10[ ,.']?000|thousand|mille|cent)(?![\d,.]\d|\d)"
)
PER_WORDS = {"thousand": 1000, "mille": 1000, "cent": 100}
UNITS = {r"thousands|\b000s|'000\b|\b(?:in|x) ?1[ ,.]?000s?\b": 1e3, r"millions": 1e6}
FILLERS = (
    r"\b(?:of|in|the|number|(?<!person )years?|age specific|mid ?year"
    r"|(?:1 )?(?:jan(?:uary)?|july)(?: 1)?)\b"
)

# In a title, the first of these takes its words away from the later ones.
MEASURE_IN_TEXT = {
    "qx": r"\bn?qx\b|probabilit\w+ of (?:dying|death)|death probabilit\w+",
    "lx": r"\blx\b|\bsurvivors\b",
    "rates": r"\bn?mx\b|(?:death|mortality) ?rates?|^rates?\b|\bdeaths per\b.*",
    "deaths": r"\bdeaths?\b",
    "exposures": r"\bexposures?\b|\bperson years\b",
    "population": r"\bpop(?:ulations?)?\b",
}
DAY_IN_TEXT = {
    "january": r"\b1(?:st)? ?jan|\bjan(?:uary)?(?: ?1(?:st)?)?\b",
    "july": r"\bjuly\b|\bmid ?year\b|\b30 june\b",
    "december": r"\b31(?:st)? ?dec|\bdec(?:ember)? ?31|\b(?:end of year|year end)\b",
}
# Names of publishers and of their series say nothing about one table.
PUBLISHERS = r"world population prospects|population division|\bpop/\S+"


@dataclass(frozen=True)
class Values:
    """What a column of numbers holds, as far as its name tells."""

    quantity: str | None = None
    sex: str | None = None
    age: str | None = None
    year: str | None = None
    is_year_end: bool = False


def words(text: str) -> str:
    """DeathsKOR_2020 as `deaths kor 2020`."""
    apart = re.sub(r"(?<=[a-z]{2})(?=[A-Z\d])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})", " ", text)
    return re.sub(r"[\s_-]+", " ", folded(apart))


def key_of(name: str) -> str | None:
    bare = squeezed(name)
    return KEY_OF_NAME.get(bare) or ("year" if bare.startswith("referencedateasof") else None)


def values_of(name: str) -> Values | None:
    """Reads mx, Female, PopMale, `Deaths per 1,000, men`, 85+, X1950."""
    if labels.years(name.removeprefix("X")):
        return Values(year=name.removeprefix("X"))
    if labels.age_group_or_unknown(name):
        return Values(age=name)
    if labels.looks_like_a_date(name):
        return Values(age=name)  # to be refused, with the cure
    # HMDHFDplus has Female1 for 1 January, and Female2 for 31 December.
    if found := re.fullmatch(r"(female|male|total)([12])", squeezed(name)):
        return Values("population", SEX_OF_WORD[found[1]], is_year_end=found[2] == "2")
    text = words(name)
    for pattern in (rf"{PER}(?: (?:people|persons|population))?", *UNITS, FILLERS):
        text = re.sub(pattern, " ", text)
    parts = re.findall(r"[^\W_]+", text)
    splits = [(parts, []), ([], parts)]
    for size in (1, 2):
        splits += [(parts[size:], parts[:size]), (parts[:-size], parts[-size:])]
    # Case may be all that parted PopMale.
    if joined := re.fullmatch(r"(.+?)(female|male|total)s?", "".join(parts)):
        splits.append(([joined[1]], [joined[2]]))
    for of_quantity, of_sex in splits:
        quantity = QUANTITY_OF_NAME.get("".join(of_quantity))
        sex = SEX_OF_WORD.get("".join(of_sex))
        if (quantity or sex) and (quantity or not of_quantity) and (sex or not of_sex):
            if quantity == "deaths" and per_in(name):
                quantity = "rates"
            return Values(None if quantity == "unnamed" else quantity, sex)
    return None


def measures_in(text: str) -> list[str]:
    rest, found = words(re.sub(PUBLISHERS, " ", text, flags=re.IGNORECASE)), []
    rest = re.sub(rf"({PER}) (?:population|people|persons)", r"\1", rest)
    for measure, pattern in MEASURE_IN_TEXT.items():
        rest, count = re.subn(pattern, " ", rest)
        found += [measure] * (count > 0)
    return found


def sex_in(text: str) -> str | None:
    said = words(text)
    if re.search(r"\bboth sexes\b", said) or squeezed(said) in ("total", "both", "persons"):
        return "both"
    sexes = {SEX_OF_WORD[word] for word in re.findall(r"\b(?:(?:fe)?males?|(?:wo)?men)\b", said)}
    return sexes.pop() if len(sexes) == 1 else None


def day_in(text: str) -> str | None:
    # The date of a release is no reference date.
    said = re.sub(
        r"(?:copyright|\N{COPYRIGHT SIGN}|last modified|released?|updated|published).*",
        "",
        words(text),
    )
    said = re.sub(r"(?<!1 )(?<!1st )\b(?:january|july) \d{4}\b", "", said)
    days = [day for day, pattern in DAY_IN_TEXT.items() if re.search(pattern, said)]
    return days[0] if len(days) == 1 else None


def per_in(text: str) -> float | None:
    if found := re.search(PER, words(text)):
        return PER_WORDS.get(found[1]) or float(squeezed(found[1]))
    return 100 if "%" in text else 1000 if "\N{PER MILLE SIGN}" in text else None


def unit_in(text: str) -> float | None:
    said = re.sub(PER, " ", words(text))
    return next((unit for pattern, unit in UNITS.items() if re.search(pattern, said)), None)
