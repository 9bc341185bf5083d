"""The product and its file, used from outside."""

import subprocess
import sys

PLACES = "select location from locations order by location"


def command_line(*arguments):
    return [sys.executable, "-m", "yearsleft", *map(str, arguments)]


def yearsleft(*arguments, check=True, **options):
    command = command_line(*arguments)
    done = subprocess.run(command, capture_output=True, text=True, check=False, **options)
    assert "Traceback" not in done.stderr
    assert not check or done.returncode == 0, done.stderr + done.stdout
    return done


def rows(connection, sql, *parameters):
    return connection.execute(sql, parameters).fetchall()


def row(connection, sql, *parameters):
    [only] = rows(connection, sql, *parameters)
    return only


def value(connection, sql, *parameters):
    [only] = row(connection, sql, *parameters)
    return only


def column(connection, sql, *parameters):
    return [only for (only,) in rows(connection, sql, *parameters)]
