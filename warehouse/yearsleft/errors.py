"""Failures that the user can act on. Their messages are shown as they are, with no traceback."""


class YearsleftError(Exception):
    """A failure whose message names its cause and, where there is one, the cure."""


class InputError(YearsleftError):
    """A file that cannot be loaded."""

    def __init__(self, file: str, cause: str, line: int | None = None) -> None:
        super().__init__(file, cause, line)
        self.file, self.cause, self.line = file, cause, line

    def __str__(self) -> str:
        place = self.file if self.line is None else f"{self.file}, line {self.line}"
        return f"{place}: {self.cause}"


class BuildError(YearsleftError):
    """dbt failed, or one of its data tests did, so nothing was published."""
