"""Which columns of a table hold labels, and of what."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from yearsleft.folding import squeezed
from yearsleft.readers.contract import Options
from yearsleft.readers.files.frames import without_position
from yearsleft.readers.own.structure.body import Column, age_of
from yearsleft.readers.own.structure.headings import PLACE_ROLES, role_named
from yearsleft.readers.own.texts import places
from yearsleft.readers.own.texts.meanings import meaning_of
from yearsleft.readers.own.texts.row_kinds import is_total
from yearsleft.readers.own.texts.sexes import sex_of

BY_CONTENT = ("age", "year", "sex")
FEW_WIDTHS = 6
UN_PLACES = "regionsubregioncountryorarea"


@dataclass(frozen=True, eq=False)
class Named:
    """A column with the cells above it, from the top down."""

    at: int
    name: str
    texts: list[str]
    column: Column
    is_before_numbers: bool

    @property
    def label(self) -> str:
        return without_position(self.name)

    def is_called(self, name: str) -> bool:
        names = [self.name, f"column {self.at + 1}", *self.texts]
        return name.casefold() in {text.casefold() for text in names}

    @property
    def is_packed(self) -> bool:
        """Whether its labels hold an age among other things, as `Males 0-4` does."""
        ages = {meaning_of(text).age for text in self.column.labels if self.column.holds == "text"}
        return sum(bool(age and age[1]) for age in ages) > 2

    @property
    def terms(self) -> set[str]:
        return {term for text in self.texts for term in meaning_of(text).terms}

    @property
    def roles_named(self) -> list[str]:
        """Beside a column's own name, the corner may have those of the header's rows."""
        texts = self.texts
        meanings = list(map(meaning_of, texts))
        # Under a measure, `years` is its unit. Above a label, `Sex` names that label's row.
        if len(texts) > 1 and self.column.holds == "numbers" and any(m.quantity for m in meanings):
            return []
        labels = [n for n, each in enumerate(meanings) if each.is_bare and not role_named(texts[n])]
        texts = texts[labels[-1] + 1 :] if labels else [*texts, " ".join(texts)]
        return list(filter(None, map(role_named, reversed(texts))))


def roles_of(
    columns: Sequence[Named], mapped: dict[int, str], has_ages_across: bool, options: Options
) -> dict[str, list[Named]]:
    """The columns of labels by role, the best first. `mapped` are roles that the user has set."""
    found: dict[str, list[Named]] = defaultdict(list)
    taken = set(mapped.values())
    if "location" in taken:
        taken |= {"country_code", "country", "part"}
    guessed: dict[str, list[Named]] = defaultdict(list)
    # Under a header of ages, labels that are numbers stand before the first age.
    headed = [each.at for each in columns if any(meaning_of(text).age for text in each.texts)]
    first_value = min(headed, default=len(columns)) if has_ages_across else None
    for each in columns:
        if each.at in mapped:
            found[mapped[each.at]].append(each)
        elif role := _by_name(each, has_ages_across):
            found[role if role not in taken else "other"].append(each)
        elif first_value is not None and each.at >= first_value and each.column.holds != "text":
            continue
        elif role := _by_content(each, has_ages_across):
            guessed[role].append(each)
        elif each.column.holds in ("text", "sex"):
            found["other"].append(each)

    for role, candidates in guessed.items():
        if found[role] or role in taken:
            for each in candidates:
                is_beside = any(abs(each.at - own.at) == 1 for own in found[role])
                is_age = role == "age" and role not in taken and not each.column.is_row_number
                if is_age and (is_beside or "column.age" in each.terms or not each.texts):
                    found[role].append(each)
                elif each.texts or not each.column.is_row_number:
                    found["other"].append(each)
        else:
            found[role] = [each for each in candidates if not each.column.is_row_number]
    for role, parse in (("age", age_of), ("sex", sex_of)):
        # Of a code and a label for the same thing, the one that can be read in full.
        found[role].sort(key=lambda each: _unread(each, parse))
    if not options.location and not any(found[role] for role in (*PLACE_ROLES, "un_code")):
        found["location"] = [each for each in found["other"] if _seems_a_place(each)][:1]
    # Once --only has chosen the rows of the whole country, their region says nothing.
    wholes = [name for name, label in options.only.items() if _means_the_whole(label)]
    found["part"] = [each for each in found["part"] if not any(map(each.is_called, wholes))]
    if found["country"]:
        # Beside a country, `Area` may be Total, Urban or Rural.
        kinds = [each for each in found["location"] if each.at not in mapped and _has_a_total(each)]
        found["location"] = [each for each in found["location"] if each not in kinds]
        found["other"] += kinds
    described = [each for each in found["other"] if _describes(each, bool(found["age"]))]
    found["indicator"] += described
    found["other"] = [
        each for each in found["other"] if each not in described and each not in found["location"]
    ]
    return found


def _unread(each: Named, parse: Callable[[str], object]) -> int:
    return sum(not parse(text) and not meaning_of(text).is_total for text in each.column.labels)


def _by_name(each: Named, has_ages_across: bool) -> str | None:
    named, holds = each.roles_named, each.column.holds
    if not named or (has_ages_across and holds == "numbers" and meaning_of(each.label).age):
        return None
    is_bare_number = holds == "numbers" or (
        each.column.labels[:1] and each.column.labels[0].isdigit()
    )
    if holds in named or (holds in ("sex", "age") and not is_bare_number and len(each.texts) > 1):
        return holds
    if holds == "age" and named[0] == "year":
        return holds  # a column of ages may be headed by their unit
    if named[0] == "year" and not any(map(str.isdigit, "".join(each.column.labels))):
        return None  # flags may stand under a unit of years
    if named[0] == "age" and has_ages_across:
        return None  # it names the header's row
    if named[0] == "age_span" and len(each.column.distinct) > FEW_WIDTHS:
        return None
    return named[0]


def _by_content(each: Named, has_ages_across: bool) -> str | None:
    column, terms = each.column, each.terms
    role = column.holds
    if role == "numbers" and "column.sex" in terms and set(column.labels) <= set("0123"):
        return "sex"
    if role not in BY_CONTENT:
        return None
    if not column.labels[0].isdigit() or f"column.{role}" in terms:
        return role
    # Numbers under a measure, a sex or a year are values, whatever they look like.
    above = map(meaning_of, each.texts if role == "year" else each.texts[-1:])
    if any(meaning.kinds or meaning.is_total for meaning in above):
        return None
    if role == "age":
        return None if has_ages_across else role
    if each.texts and not each.is_before_numbers:
        return None
    return role if has_ages_across or 3 * len(column.distinct) <= len(column.values) else None


def _has_a_total(each: Named) -> bool:
    return any(map(is_total, each.column.labels))


def _seems_a_place(each: Named) -> bool:
    names = each.column.labels
    is_named = each.terms & {f"column.{role}" for role in PLACE_ROLES}
    is_unheaded = not each.texts or not any(meaning_of(t).kinds - {"age"} for t in each.texts)
    known = sum(len(name) > 2 and places.is_known(name) for name in names) if is_unheaded else 0
    return each.column.holds == "text" and bool(is_named or 2 * known > len(names))


def _describes(each: Named, has_ages: bool) -> bool:
    """Whether its labels name measures or units, or pack several labels into one."""
    meanings = list(map(meaning_of, each.column.labels))
    telling = [m for m in meanings if m.quantity or m.per or m.unit]
    is_telling = 2 * len(telling) >= len(meanings) or (each.is_packed and not has_ages)
    return each.column.holds == "text" and is_telling


def place_columns(
    found: dict[str, list[Named]], is_uns: bool
) -> tuple[dict[str, Named], list[Named]]:
    """The columns that give the place, and two that both might, if there are such."""
    roles = {role: list(found[role]) for role in (*PLACE_ROLES, "un_code")}
    if is_uns:
        # Until 2019, the UN's number stood under "Country code".
        roles["un_code"] = roles["un_code"] or roles.pop("country_code")
        return {role: columns[0] for role, columns in roles.items() if columns}, []
    numbered = roles.pop("un_code")
    # A column of regions may say no more than that the row is of the whole country.
    parts = [
        each for each in roles.pop("part") if not all(map(_means_the_whole, each.column.labels))
    ]
    whole = [*roles["location"], *roles["country_code"], *roles["country"]]
    if parts and whole and not (roles["location"] and _tells(whole[0], parts[0])):
        return {}, [whole[0], parts[0]]
    for alike in (roles["location"], [] if whole else parts):
        if rivals := [each for each in alike[1:] if not _tells(alike[0], each)]:
            return {}, [alike[0], rivals[0]]
    roles["location"] = [*whole, *parts, *roles["location_name"], *numbered]
    roles["location_name"] = [*roles["location_name"], *roles["country"], *parts[: len(whole)]]
    return {role: columns[0] for role, columns in roles.items() if columns}, []


def has_uns_header(columns: Sequence[Named]) -> bool:
    return any(squeezed(each.name) == UN_PLACES for each in columns)


def _means_the_whole(region: str) -> bool:
    return region == "0" or meaning_of(region).is_total


def _tells(one: Named, other: Named) -> bool:
    """Whether one column's label tells the other's, as a code does."""
    pairs = set(zip(one.column.values.to_pylist(), other.column.values.to_pylist(), strict=True))
    return len(pairs) == len(one.column.distinct)
