"""What both exports refuse before they write anything."""

import psycopg
import pytest

from tests.support.in_process import run

URL = "postgresql://me:Sesame@127.0.0.1/db"


@pytest.fixture
def refusal(home, tmp_path, monkeypatch):
    monkeypatch.delattr(psycopg, "connect")
    monkeypatch.chdir(tmp_path)

    def message(*arguments):
        done = run("export", *arguments, "--home", home.root, fails=True)
        assert list(tmp_path.iterdir()) == [home.root]
        return done.output

    return message


@pytest.mark.parametrize(
    "url",
    [
        "",
        "postgresql://",
        "postgresql://me:Open@Sesame@127.0.0.1/db",
        "postgresql://me:12/Sesame@127.0.0.1/db",
        "postgresql://me:Open?Sesame@127.0.0.1/db",
        "postgresql://me:Sesame%zz@127.0.0.1/db",
        "postgresql://me:Sesame%ff@127.0.0.1/db",
        "postgresql://me:Open Sesame@127.0.0.1/db",
        "postgresql://me:Sesame/db",
        "postgresql://me:Sesame@[::1/db",
        "postgresql://127.0.0.1/db?password=Open&Sesame",
        "postgresql://127.0.0.1?password=Open@Sesame",
        "mysql://me:Sesame@127.0.0.1/db",
        "host=127.0.0.1 password=Open Sesame",
    ],
)
def test_an_unreadable_url_is_not_repeated(refusal, url):
    message = refusal("postgres", url)
    assert "The URL is not of the form" in message
    assert "Sesame" not in message


@pytest.mark.parametrize(
    "arguments",
    [
        [URL],
        ["postgres", "extra", URL],
        ["postgres", "host=127.0.0.1 password=Open", "Sesame"],
        ["postgres", "--wait", URL],
        ["postgres", "--view", URL, "ageing"],
        ["parquet", URL],
    ],
)
def test_a_misplaced_url_is_not_repeated(refusal, arguments):
    message = refusal(*arguments)
    assert "URL" in message.partition("Error:")[2]
    assert "Sesame" not in message


@pytest.mark.parametrize("target", [["postgres", URL], ["parquet", "out"]])
@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--view", "aging"], "no view 'aging'. Did you mean ageing?"),
        (["--skip-view", "source"], "Did you mean sources?"),
        (["--source", "HMD"], "no source 'HMD'. Did you mean hmd?"),
        (["--location", "SW'"], "Did you mean SWE"),
        (["--view", "ageing", "--skip-view", "ageing"], "No view is left"),
    ],
)
def test_a_choice_of_nothing_is_refused(refusal, target, options, message):
    assert message in refusal(*target, *options)


@pytest.mark.parametrize(
    ("queries", "message"),
    [
        (["from ageing"], "takes NAME=SQL"),
        (["from ageing where year = 5"], "starts with 'from ageing where year'"),
        (["=select 1"], "starts with ''"),
        (["../up=select 1"], "starts with '../up'"),
        (["é" * 32 + "=select 1"], "1 to 63 bytes"),
        (["a=select '\udcff'"], "not UTF-8"),
        (["Ageing=select 1"], "Ageing has the name of the view ageing"),
        (["a=select 1", "A=select 2"], "A has the name of an earlier query, a"),
        (["a= -- nothing"], "query a must be exactly one SELECT"),
        (["a=select 1; select 2"], "query a must be exactly one SELECT"),
        (["a=copy ageing to 'file.csv'"], "query a must be exactly one SELECT"),
        (["a=copy (pivot ageing on sex) to 'file.csv'"], "query a must be exactly one SELECT"),
        (["a=selec 1"], "query a cannot be run: Parser Error"),
        (["a=select ?"], "query a cannot be run"),
        (["a=from aging"], "query a cannot be run: There is no view or macro 'aging'. Did you"),
        (["a=from sql"], "There is no view or macro 'sql'"),
        (["a=select year, 1 as YEAR from ageing"], "query a has 2 columns named 'year'"),
    ],
)
def test_a_bad_query_is_refused_before_any_connection(refusal, queries, message):
    assert message in refusal("postgres", URL, *(f"--query={query}" for query in queries))


def test_a_query_cannot_be_skipped(refusal):
    assert "no view 'a'" in refusal("parquet", "out", "--query=a=select 1", "--skip-view=a")
