"""Pages from templates. Every value is escaped."""

from importlib.metadata import version
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from yearsleft.query.result_files import output_file


def render(template: str, **values: object) -> str:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    return environment.get_template(template).render(version=version("yearsleft"), **values)


def save(file: Path, content: bytes) -> None:
    """A page or one of its files, which gets its name only once it is complete."""
    with output_file(file) as partial:
        partial.write_bytes(content)
