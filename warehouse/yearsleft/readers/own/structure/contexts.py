"""What titles, the labels of sections, and the names of sheet and file say about a table."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from yearsleft.readers.contract import MEASURES, MORTALITY, Options
from yearsleft.readers.files.inputs import InputFile
from yearsleft.readers.labels import Time
from yearsleft.readers.own.structure.headings import PLACE_ROLES, role_named
from yearsleft.readers.own.texts import places
from yearsleft.readers.own.texts.meanings import Meaning, first_of, is_note, meaning_of
from yearsleft.readers.own.texts.sexes import sex_of, sexes_among
from yearsleft.readers.providers import hmd_titles
from yearsleft.readers.schedules import LONGEST_PERIOD

Lines = tuple[str, ...]  # from the top down
OPTION_OF = {"quantity": "measure", "place": "location", "sex": "sex", "time": "year"}


def line_meaning(text: str) -> Meaning:
    """A number within a title is no age, and `Geography: Canada` names a place."""
    name, _, value = (part.strip() for part in text.partition(":"))
    role = role_named(name) if value else None
    if role in PLACE_ROLES and "," not in value:
        return Meaning(place=value)
    if role == "sex" and sex_of(value):
        return Meaning(sex=sex_of(value))
    # A place's code may come first, as in `CA: California, Lifetables`.
    meaning = meaning_of(value if value and re.fullmatch("[A-Z]{2}", name) else text)
    is_an_age = meaning.age and (role == "age" or not meaning.terms - {"age.word"})
    # In `Prepared by the unit in 2023`, the year is not that of the numbers.
    is_about_them = meaning.kinds - {"time", "age"} or meaning.day or "column.year" in meaning.terms
    is_set_off = re.search(r"(?:^|[,:;(\u2013\u2014-] ?)\d{4}", text)
    is_placed = meaning.time and len(meaning.rest) == 1 and places.is_known(meaning.rest[0])
    time = meaning.time if not meaning.rest or is_about_them or is_set_off or is_placed else None
    return replace(
        meaning,
        age=meaning.age if is_an_age and not meaning.rest else None,
        per=None if meaning.per == 100 and meaning.rest else meaning.per,  # perhaps of interest
        time=time if time and time.last - time.first <= LONGEST_PERIOD else None,
        # Outside a header, ex, TX and MX are more often something else.
        quantity=meaning.worded
        if meaning.rest and (meaning.symbol or "q") not in "mqlM"
        else meaning.quantity,
    )


def without_notes(lines: Sequence[str], before: Lines) -> list[str]:
    """Notes on the rows above run on until a line labels the rows below."""
    kept, is_in_notes = [], False
    for line in lines:
        meaning = line_meaning(line)
        is_a_definition = " = " in line
        if (is_note(line) or is_a_definition) and not (meaning.per or meaning.unit):
            is_in_notes = bool(before)
        elif not is_in_notes or line in before or meaning.sex or meaning.time or meaning.is_bare:
            kept.append(line)
            is_in_notes = False
    return kept


def restacked(before: Lines, added: Sequence[str]) -> Lines:
    """The lines that hold for a section: its own, and the earlier ones that they do not replace."""
    kept = list(before)
    added = [line for line in added if _kinds(line) or _sets_a_scale(line)]
    for position, line in enumerate(added):
        kinds = _kinds(line)
        replaced = [n for n, old in enumerate(kept) if _kinds(old) and _replaces(kinds, old)]
        if len(kept) < len(before):
            # Below a new label, `Total` is not replaced by what happens to fit it.
            replaced = [n for n in replaced if "total" not in kinds | _kinds(kept[n])]
        if replaced:
            # `Total` fits any dimension. Its own is the one that has as many labels below it.
            below = {n: sum(bool(_kinds(old)) for old in kept[n + 1 :]) for n in replaced}
            fitting = [n for n in replaced if below[n] == len(added) - position - 1]
            at = (fitting or replaced)[-1]
            is_other_measure = line_meaning(line).quantity != line_meaning(kept[at]).quantity
            kept[at:] = [old for old in kept[at + 1 :] if not (is_other_measure or _labels(old))]
        elif kinds == {"rest"} and len(added) == 1 and kept and line_meaning(kept[-1]).is_bare:
            kept.pop()  # an unknown label, in the place of one that we know
    return (*kept, *added)


def _kinds(line: str) -> set[str]:
    meaning = line_meaning(line)
    if _is_everyone(meaning):
        return {"total"}
    kinds = {"rest" if kind == "place" else kind for kind in meaning.kinds}
    return kinds | ({"rest"} if meaning.rest else set())


def _replaces(kinds: set[str], old: str) -> bool:
    old_kinds = _kinds(old)
    if "total" in kinds | old_kinds:
        return kinds | old_kinds in ({"total"}, {"total", "sex"}, {"total", "rest"})
    return old_kinds <= kinds or ("quantity" in kinds & old_kinds and len(kinds) > 1)


def _labels(line: str) -> bool:
    return bool(_kinds(line) - {"quantity"})


def _sets_a_scale(line: str) -> bool:
    meaning = line_meaning(line)
    return bool(meaning.per or meaning.unit or meaning.day)


def _is_everyone(meaning: Meaning) -> bool:
    is_alone = not (meaning.kinds or meaning.rest or meaning.unit or meaning.per)
    return is_alone and (meaning.is_total or meaning.hint == "population")


class Contexts:
    """All the titles of one file, since what they say is firm where they differ."""

    def __init__(
        self,
        stacks: Sequence[tuple[str | None, Lines]],
        options: Options,
        relabelled: Callable[[str], str],
    ) -> None:
        self.options, self.relabelled = options, relabelled
        sheets = {sheet for sheet, _ in stacks if sheet}
        self.sexes_of_sheets = sexes_among(sheets)
        sexes = {sex_of(name) or meaning_of(name).sex for name in sheets if not name.isdigit()}
        self.has_both_sexes = {"female", "male"} <= sexes
        sexes |= {line_meaning(line).sex for _, lines in stacks for line in lines}
        self.is_split_by_sex = {"female", "male"} <= sexes
        self.shared = set.intersection(*({*lines, sheet} for sheet, lines in stacks))
        self.shared_rest = set.intersection(
            *({part for m in self._meanings(*stack) for part in m.rest} for stack in stacks)
        )
        self.stated = {stack: self._stated(*stack) for stack in dict.fromkeys(stacks)}
        self.differing = {
            name
            for name in OPTION_OF
            if len({getattr(each, name) for each in self.stated.values()} - {None}) > 1
        }

    def of(self, sheet: str | None, lines: Lines) -> Meaning:
        """An option wins over what one title seems to say, but not over a label or a sex."""
        stated = self.stated[sheet, lines]
        labels = [
            each for each in self._meanings(sheet, lines) if each.is_bare and len(each.kinds) == 1
        ]
        for name, option in OPTION_OF.items():
            is_labelled = name == "sex" or (name != "quantity" and first_of(labels, name))
            is_firm = name in self.differing or is_labelled
            if (
                getattr(self.options, option)
                and not is_firm
                and not self._contradicts(name, stated)
            ):
                stated = replace(stated, **{name: None})  # type: ignore[arg-type]
        return stated

    def _contradicts(self, name: str, stated: Meaning) -> bool:
        if name != "place" or not stated.place:
            return False
        codes = {places.country_code(each) for each in (stated.place, str(self.options.location))}
        return len(codes - {None}) == 2

    def _meanings(self, sheet: str | None, lines: Lines) -> list[Meaning]:
        """The weightiest first: a section's labels, the sheet's name, then the titles."""
        own = [line for line in reversed(lines) if line_meaning(line).is_bare]
        titles = [line for line in lines if line not in own]
        titles.sort(key=lambda line: line in self.shared)
        found = [line_meaning(self.relabelled(line)) for line in [*own, *titles]]
        found.insert(len(own), self._of_sheet(sheet or ""))
        return found

    def _of_sheet(self, name: str) -> Meaning:
        if sex := self.sexes_of_sheets.get(name):
            return Meaning(sex=sex)
        text = self.relabelled(name)
        meaning = line_meaning(text)
        if len(text) == 1:
            return Meaning(sex=sex_of(text) if self.has_both_sexes and text.isalpha() else None)
        return replace(meaning, age=None) if text.isdigit() else meaning

    def _stated(self, sheet: str | None, lines: Lines) -> Meaning:
        meanings = self._meanings(sheet, lines)
        facts = {name: first_of(meanings, name) for name in ("sex", "age", "day", "per", "unit")}
        own = [self._of_sheet(sheet or "")]
        own += [line_meaning(line) for line in lines if line not in self.shared]
        is_total = any(map(_is_everyone, own if self.options.sex else meanings))
        # Beside a sheet or section for each sex, `Persons` or `Total` anywhere in a name is both.
        is_total |= self.is_split_by_sex and any(m.is_total or m.hint == "population" for m in own)
        rest = [part for m in meanings for part in m.rest if part not in self.shared_rest]
        of_titles = [m for m in meanings if m != own[0] or places.named_in([m])]
        place = first_of(meanings, "place") or places.named_in(of_titles)
        if rest and place and place in self.shared_rest:
            place = None  # the words that differ may name its parts
        return Meaning(
            **facts,
            quantity=_quantity(meanings),
            time=_time(meanings, own),
            place=place,
            is_total=is_total,
            rest=tuple(sorted(dict.fromkeys(rest), key=lambda part: part in own[0].rest)),
            terms=frozenset().union(*(each.terms for each in meanings)),
        )


def _quantity(meanings: Sequence[Meaning]) -> str | None:
    """A life table's title may well speak of the population."""
    named = [each.quantity or (each.hint if each.is_bare else None) for each in meanings]
    named = [each for each, m in zip(named, meanings, strict=True) if m.quantity or each == "rates"]
    if "life_table" in named:
        named = [each for each in named if each in (*MORTALITY, "ex")]
    return next(iter(named), None)


def _time(meanings: Sequence[Meaning], own: Sequence[Meaning]) -> Time | None:
    """Titles that give different years give none, unless one is a plain label."""
    labels = [each for each in meanings if each.is_bare and not each.quantity]
    times = {each.time for each in meanings if each.time}
    found: Time | None = first_of(labels, "time")
    if found and found == own[0].time:
        # A sheet may be named by one year of the period in its own title.
        periods = (each.time for each in own[1:] if each.time)
        return next((each for each in periods if each.first <= found.first <= each.last), found)
    return found or (times.pop() if len(times) == 1 else None)


def of_file_name(file: InputFile, has_hmds_columns: bool) -> Meaning:
    """The year and the place count only if the whole name is understood."""
    stem = re.sub(r"(?i)(?: ?\(\d+\))?\.\w+(?:\.gz)?$", "", file.name)
    meaning, path = line_meaning(stem), hmd_titles.from_path(file.path)
    place = next((name for name in meaning.rest[:1] if places.country_code(name)), None)
    is_understood = len(meaning.rest) == bool(place) and not meaning_of(stem).age
    is_hmds = path.measure == "population" and (path.place or has_hmds_columns)
    return Meaning(
        quantity=meaning.quantity if meaning.quantity in MEASURES else _quantity([meaning]),
        sex=path.sex or (meaning.sex if len(stem) > 1 else None),
        time=meaning.time if is_understood else None,
        place=path.place or (place if is_understood else None),
        day="january" if is_hmds else meaning.day,
    )
