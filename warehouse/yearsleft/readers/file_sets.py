"""Reading the files of one command, as `load` and `inspect` both do."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeAlias, TypeVar

from yearsleft import readers
from yearsleft.errors import YearsleftError
from yearsleft.home import PathLike
from yearsleft.readers import choosing_options, vocabulary
from yearsleft.readers.contract import Contents, Options, Provenance, Recognised, UnusedFileError
from yearsleft.readers.files import frames
from yearsleft.readers.files.inputs import InputFile, find_files

Input: TypeAlias = PathLike | frames.Frame
Result = TypeVar("Result")

FILES_READ_AT_ONCE = 2


@dataclass(frozen=True)
class Known:
    file: InputFile
    recognised: Recognised
    options: Options
    binding: Sequence[str]  # the options that no file of the command is read by

    def read(self) -> tuple[Provenance, Contents]:
        provenance, options = self.recognised.provenance, self.options
        contents, is_own = self.recognised.read(), not provenance.provider
        contents, changed = choosing_options.bound(
            self.file, contents, options, self.binding, is_own
        )
        if changed:
            chosen = f"{provenance.contents}, chosen by {', '.join(options.described(*changed))}"
            provenance = replace(provenance, contents=chosen)
        return provenance, contents


@dataclass(frozen=True)
class Found:
    known: list[Known]
    passed_over: dict[str, list[str]]  # paths by kind
    notes: list[str]


def files_of(paths: Sequence[Input], archives: ExitStack) -> Iterator[InputFile]:
    for given in paths:
        if isinstance(given, str | os.PathLike):
            yield from find_files([given], archives)
        elif frames.is_frame(given):
            yield frames.as_file(given)
        else:
            kind = type(given).__name__
            raise YearsleftError(f"Expected a path or a pandas DataFrame, not {kind}.")


def recognise_all(files: list[InputFile], options: Options, pool: ThreadPoolExecutor) -> Found:
    def identify(file: InputFile) -> Recognised | str:
        """The file, or the kind of an unused one."""
        try:
            return readers.recognise(file, options)
        except UnusedFileError as kind:
            return str(kind)

    vocabulary.renew_if_changed()
    used: list[tuple[InputFile, Recognised]] = []
    passed_over: dict[str, list[str]] = {}
    identified = in_turn(pool, [partial(identify, file) for file in files])
    for file, found in zip(files, identified, strict=True):
        if isinstance(found, str):
            passed_over.setdefault(found, []).append(file.path)
        else:
            used.append((file, found))
    unheeded, notes = [], []
    for name in options.given:
        others = [file.name for file, found in used if name not in found.heeded]
        if len(others) == len(used):
            unheeded.append(name)
        elif others and name in choosing_options.CHOOSING:
            notes.append(
                f"{options.flags(name)} serves the files that do not say. The others, such as "
                f"{others[0]}, are read as they are labelled."
            )
    return Found([Known(*each, options, unheeded) for each in used], passed_over, notes)


def nothing_to_load(paths: Sequence[Input], kinds: Iterable[str]) -> YearsleftError:
    names = ", ".join("a DataFrame" if frames.is_frame(each) else str(each) for each in paths)
    return YearsleftError(
        f"Nothing to load in {names}: found {', '.join(kinds) or 'no files'}. yearsleft reads life "
        "tables, rates, deaths, exposures and population by age, and model life tables."
    )


def in_turn(pool: ThreadPoolExecutor, tasks: Iterable[Callable[[], Result]]) -> Iterator[Result]:
    """The results in order. Unlike the pool's own map, this works only a little ahead."""
    started: deque[Future[Result]] = deque()
    for task in tasks:
        started.append(pool.submit(task))
        if len(started) > FILES_READ_AT_ONCE:
            yield started.popleft().result()
    while started:
        yield started.popleft().result()
