"""The command line without a process of its own, for tests that call it often."""

from click.testing import CliRunner

from yearsleft.cli import main


def run(*arguments, fails=False, **options):
    done = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False, **options)
    assert bool(done.exit_code) == fails, done.output
    return done
