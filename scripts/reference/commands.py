"""The commands, from their own help."""

from collections.abc import Iterator

import click

from scripts.reference import markdown
from yearsleft.cli import main

INTRODUCTION = """
`yearsleft COMMAND --help` shows the same as this page. Results go to standard output, and messages
to standard error. [Scheduling](../guides/scheduling.md) lists the exit codes, and
[Settings](settings.md) the environment variables.
"""


def page() -> Iterator[str]:
    contexts = list(_commands(click.Context(main, info_name="yearsleft")))
    yield "# Commands"
    yield markdown.paragraph(INTRODUCTION)
    yield markdown.table(["Command", "Job"], map(_summary, contexts))
    for context in contexts:
        command, name = context.command, context.command_path
        options = [each for each in command.params if isinstance(each, click.Option)]
        records = filter(None, (option.get_help_record(context) for option in options))
        yield f"## `{name}`"
        yield markdown.code(" ".join([name, *command.collect_usage_pieces(context)]))
        yield from markdown.docstring(command.help)
        yield markdown.table(["Option", "Meaning"], [(f"`{flags}`", h) for flags, h in records])
        yield "For example:"
        yield markdown.code(str(command.epilog).partition("Examples:")[2], "sh")


def _commands(context: click.Context) -> Iterator[click.Context]:
    if not isinstance(context.command, click.Group):
        yield context
        return
    for name, command in context.command.commands.items():
        yield from _commands(click.Context(command, context, name))


def _summary(context: click.Context) -> tuple[str, str]:
    name = context.command_path
    return f"[`{name}`](#{name.replace(' ', '-')})", str(context.command.help).split("\n\n")[0]
