"""Names and years, listed for a sentence."""

from collections.abc import Iterable, Sequence

from yearsleft.query.needed_rows import ALL_YEARS

MOST_LISTED = 8


def listed(words: Iterable[str], conjunction: str = "and") -> str:
    every = list(words)
    return f" {conjunction} ".join(filter(None, [", ".join(every[:-1]), *every[-1:]]))


def in_words(values: Sequence[str | int | None]) -> str:
    if isinstance(values, range) and len(values) > 1:
        if values.start == ALL_YEARS.start:
            return f"{values[-1]} or earlier"
        is_open = values.stop == ALL_YEARS.stop
        return f"{values[0]} or later" if is_open else f"{values[0]} to {values[-1]}"
    words = ["NULL" if value is None else str(value) for value in values]
    if len(words) > MOST_LISTED:
        words[MOST_LISTED - 1 :] = [f"{len(words) - MOST_LISTED + 1} others"]
    return listed(words, "or")


def years_in_words(sorted_years: Sequence[int | None]) -> str:
    """As runs, so that the gaps show."""
    years = [year for year in sorted_years if year is not None]
    runs, start = [], 0
    while start < len(years):
        end = start + 1
        step = years[end] - years[start] if end < len(years) else 0
        while end < len(years) and years[end] - years[end - 1] == step:
            end += 1
        # The last of a run with gaps may be the first of a run without.
        if step > 1 and years[end : end + 1] == [years[end - 1] + 1]:
            end -= 1
        if end - start < (3 if step == 1 else 4):
            runs.append(str(years[start]))
            end = start + 1
        elif step == 1:
            runs.append(f"{years[start]} to {years[end - 1]}")
        else:
            runs.append(f"{years[start]}, {years[start + 1]}, ..., {years[end - 1]}")
        start = end
    if len(runs) > MOST_LISTED:
        runs = [f"{len(years)} of the years from {years[0]} to {years[-1]}"]
    return listed(runs + ["NULL"] * (None in sorted_years), "or")
