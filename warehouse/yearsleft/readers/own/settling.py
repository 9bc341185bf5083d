"""What a table's labels leave open: who fills it in, or what the user must be asked."""

import shlex
from dataclasses import replace
from typing import Any

import numpy as np

from yearsleft.readers.contract import MEASURES, Options
from yearsleft.readers.labels import Time
from yearsleft.readers.own.structure.choosing import READ
from yearsleft.readers.own.structure.contexts import OPTION_OF
from yearsleft.readers.own.structure.layout import Layout, Problem
from yearsleft.readers.own.structure.roles import Named
from yearsleft.readers.own.texts import places
from yearsleft.readers.own.texts.meanings import Meaning, meaning_of
from yearsleft.readers.own.values import keys
from yearsleft.readers.own.values.label_columns import UNSAID, Collected
from yearsleft.readers.own.values.numbers import labels_of
from yearsleft.readers.own.values.row_labels import labelled_rows

IF_UNSAID = {
    "quantity": Problem(
        f"nothing says what these numbers are. Pass --measure with one of {', '.join(MEASURES)}.",
        "--measure MEASURE",
    ),
    "place": Problem(
        "no place is named. Pass --location CODE, or --column location=NAME.", "--location CODE"
    ),
    "sex": Problem("the sex is not stated. Pass --sex, or --column sex=NAME.", "--sex SEX"),
    "time": Problem("no year is given. Pass --year YEAR, or --column year=NAME.", "--year YEAR"),
}
# Fewer repeats than this are slips, which cost only their own tables.
LEAST_SHARE_OF_REPEATS = 0.2
ROWS_OF_A_LABEL = 8
SECTION = "section"


class Settled:
    """One layout, completed from its sample."""

    def __init__(self, layout: Layout, of_file_name: Meaning, options: Options) -> None:
        self.layout, self.options = layout, options
        self._keep_only_what_is_asked_for()
        # A title about something else is not overruled by the file's name.
        is_titled = any(each.quantity for each in layout.contexts)
        quantity = options.measure or (None if is_titled else of_file_name.quantity)
        layout.fallback = Meaning(quantity=quantity)
        self.measures = self._measures()
        layout.fallback = Meaning()
        self.unsaid = self._unsaid()
        year = options.year and Time(options.year, options.year)
        layout.fallback = Meaning(
            quantity=quantity,
            sex=options.sex or of_file_name.sex,
            time=year or of_file_name.time,
            place=options.location or of_file_name.place,
            day=of_file_name.day,
        )
        for name in self.unsaid:
            value = getattr(layout.fallback, name)
            if value and name in ("time", "place") and not getattr(options, OPTION_OF[name]):
                said = value.first if name == "time" else value
                layout.notes.append(f"the file's name gives the {OPTION_OF[name]}, {said}.")

    @property
    def heeded(self) -> set[str]:
        """The options that fill in what the table does not say."""
        return {OPTION_OF[name] for name in self.unsaid}

    @property
    def takes_a_day(self) -> bool:
        """Whether --reference-date decides the day of a population here."""
        is_dated = all(np.all(keys.field(each["time"], "day")) for each in self._labels()[2])
        return "population" in self.measures and not (self.layout.has_several_days or is_dated)

    @property
    def lacking(self) -> list[str]:
        # Where labels are not understood, naming one sex for them all would be wrong.
        has_labels = any(not each.flags for each in self.layout.problems)
        unsaid = [name for name in self.unsaid if not (has_labels and name == "sex")]
        return [name for name in unsaid if not getattr(self.layout.fallback, name)]

    def _labels(self) -> tuple[Any, dict[str, Any], list[dict[str, Any]]]:
        layout, collected = self.layout, Collected()
        [block] = layout.blocks(is_sample=True)
        cells, shared = labelled_rows(block, layout, collected)
        series = layout.series if len(cells.lines) else []
        return cells, shared, [labels_of(s, cells, shared, layout, collected) for s in series]

    def _measures(self) -> list[str]:
        codes = [code for each in self._labels()[2] for code in np.unique(each["quantity"])]
        return list(dict.fromkeys(READ[code] for code in codes if code != UNSAID))

    def _unsaid(self) -> list[str]:
        labels = self._labels()[2]
        return [name for name in IF_UNSAID if any(np.any(each[name] == UNSAID) for each in labels)]

    def _keep_only_what_is_asked_for(self) -> None:
        layout = self.layout
        for name, label in self.options.only.items():
            if name == SECTION and name not in layout.sample.columns.column_names:
                self._keep_sections([label in each.rest for each in layout.contexts])
            for column in layout.sample.columns.column_names:
                if name.casefold() in (column.casefold(), column.strip("()")):
                    texts, _ = layout.sample.distinct(column)
                    if label not in texts and not layout.bulk:
                        cause = f"--only names {label}, but {column} has {', '.join(texts[:12])}."
                        raise layout.file.error(cause, layout.line)
                    layout.only[column] = {label}

    def _keep_sections(self, is_kept: list[bool]) -> None:
        layout = self.layout
        layout.sample = layout.sample.where(np.array(is_kept)[layout.sections_of(layout.sample)])

    def name_places_by_sections(self) -> None:
        """Words that are not understood and differ between sheets or sections are places."""
        layout = self.layout
        layout.contexts = [
            replace(each, place=each.place or each.rest[0]) for each in layout.contexts
        ]
        self.unsaid.remove("place")

    def tell_rows_apart(self) -> None:
        """Labels that are not understood matter only where rows would otherwise be repeats."""
        layout = self.layout
        while layout.others or len(layout.contexts) > 1:
            cells, shared, _ = self._labels()
            names = ("variant", "place", "sex", "time", "age", "span", "quantity", "per")
            known = np.zeros(len(cells.lines), np.int64)
            for codes in (shared[name] for name in names if name in shared):
                known = _paired(known, codes)
            count = len(np.unique(known))
            if count >= (1 - LEAST_SHARE_OF_REPEATS) * len(known):
                return
            sample = layout.sample.where(np.isin(layout.sample.lines, cells.lines))
            telling = []
            for each in layout.others:
                texts, codes = sample.distinct(each.name)
                is_a_label = (
                    ROWS_OF_A_LABEL * len(texts) <= len(codes) or each.column.holds == "text"
                )
                if is_a_label and len(np.unique(_paired(known, codes))) >= 1.1 * count:
                    telling.append((each, texts))
            if not (self._by_total(telling) or self._by_place(telling) or self._by_section()):
                self._ask(telling)
                return

    def _by_total(self, telling: list[tuple[Named, list[str]]]) -> bool:
        for each, texts in telling:
            totals = [text for text in texts if meaning_of(text).is_total]
            totals = totals or [text for text in texts if "word.central" in meaning_of(text).terms]
            totals = [text for text in totals if not meaning_of(text).rest] or totals
            if len(totals) == 1 and not self._are_places(each, texts):
                self.layout.only[each.name] = set(totals)
                self.layout.unused.append(f"the rows whose {each.name} is not {totals[0]}")
                return True
        return False

    def _are_places(self, each: Named, texts: list[str]) -> bool:
        if "location" in self.layout.keys or each.column.holds != "text":
            return False
        unnamed = [c for c in self.layout.others if not c.texts and c.column.holds == "text"]
        is_all_that_lacks = self.unsaid == ["place"] and not self.options.location
        is_all_that_lacks &= unnamed == [each]
        return is_all_that_lacks or 2 * sum(map(places.is_known, texts)) > len(texts)

    def _by_place(self, telling: list[tuple[Named, list[str]]]) -> bool:
        for each, texts in telling:
            if self._are_places(each, texts):
                self.layout.keys["location"] = each.name
                self.layout.notes.append(f"{', '.join(texts[:2])} and so on are read as places.")
                self.unsaid = [name for name in self.unsaid if name != "place"]
                return True
        return False

    def _by_section(self) -> bool:
        """Of sections for a total and its parts, the total is read."""
        layout = self.layout
        is_total = [not each.rest for each in layout.contexts]
        has_total = all(each.is_total for each in layout.contexts if not each.rest)
        if (
            not (has_total and any(is_total))
            or all(is_total)
            or "the sections beside the total" in layout.unused
        ):
            return False
        self._keep_sections(is_total)
        layout.unused.append("the sections beside the total")
        return True

    def _ask(self, telling: list[tuple[Named, list[str]]]) -> None:
        layout = self.layout
        sections = list(dict.fromkeys(each.rest[0] for each in layout.contexts if each.rest))
        if not telling and not sections:
            return
        name, texts = (telling[0][0].name, telling[0][1]) if telling else (SECTION, sections)
        first, quoted = texts[0], shlex.quote
        cause = (
            f"the rows differ by {name} ({', '.join(texts[:4])}), which is not understood. To read "
            f"one of these, pass --only {quoted(f'{name}={first}')}. If they are sexes, "
        )
        if telling:
            cause += (
                f"pass --column {quoted(f'sex={name}')}, and say which is which, as in --label "
                f"{quoted(f'{name}:{first}=SEX')}. If they are places, pass --column "
                f"{quoted(f'location={name}')}."
            )
        else:
            cause += f"say which is which, as in --label {quoted(f'{first}=SEX')}."
        layout.problems.append(Problem(cause))


def _paired(first: Any, second: Any) -> Any:
    """A code for each different pair."""
    second = np.unique(second, return_inverse=True)[1]
    return np.unique(first * (second.max(initial=0) + 1) + second, return_inverse=True)[1]
