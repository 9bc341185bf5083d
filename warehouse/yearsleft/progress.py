"""Progress bars and messages, all on standard error."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import TypeAlias

from rich import progress as bars
from rich.console import Console
from rich.table import Column

# Called with the work done, the work in all, and what is under way.
Update: TypeAlias = Callable[[float, float, str], None]


class Progress:
    """Bars appear on a terminal only. A quiet instance says nothing at all."""

    def __init__(self, quiet: bool = False, warns: bool = True) -> None:
        self._console = Console(stderr=True, quiet=quiet, markup=False, highlight=False)
        self._warns = warns
        self.notes: list[str] = []

    def note(self, message: str) -> None:
        """Say something that the user must not miss, and keep it for the summary."""
        self.notes.append(message)
        self.say(message)

    def warn(self, message: str) -> None:
        if self._warns:
            self.say(message)

    def say(self, message: str) -> None:
        self._console.print(message, soft_wrap=True, emoji=False)

    @contextmanager
    def bar(self, title: str) -> Iterator[Update]:
        with self.stacked_bars() as bar_of:
            yield bar_of(title)

    @contextmanager
    def stacked_bars(self) -> Iterator[Callable[[str], Update]]:
        """Each title gets a bar of its own when it is first asked for."""
        with bars.Progress(
            bars.SpinnerColumn(),
            bars.TextColumn("{task.fields[title]}"),
            bars.BarColumn(bar_width=24),
            bars.TaskProgressColumn(),
            bars.TimeElapsedColumn(),
            bars.TextColumn(
                "{task.description}", markup=False, table_column=Column(no_wrap=True, max_width=36)
            ),
            console=self._console,
            transient=True,
            disable=not self._console.is_terminal,
        ) as display:

            @cache
            def bar_of(title: str) -> Update:
                task = display.add_task("", total=None, title=title)
                return lambda done, total, detail: display.update(
                    task, completed=done, total=total, description=detail
                )

            yield bar_of
