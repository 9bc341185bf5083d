"""Refreshing an export to PostgreSQL: what stays, what is refused, and what readers see."""

import socket
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from decimal import Decimal
from math import inf
from threading import Event

import psycopg
import pytest

from tests.support.editions import ROWS, STATE, publish, whole
from tests.support.in_process import run
from tests.support.postgres import PASSWORD, Database
from tests.support.running import column, row, rows, value
from yearsleft.exports import postgres_locks
from yearsleft.exports.keys import Key, declared_keys

WIDER = """
create or replace view ageing as
select source, 0.5::double as added, * exclude source from raw.rows;
create or replace view sources as
select 'hmd' as source, 'life tables' as contents, 'abc' as checksum, 2 as edition, 1 as added;
comment on view ageing is 'Edition 2.';
"""
WAITING = "select count(*) from pg_locks where not granted and locktype = %s"
# Before PostgreSQL 17, the schema `newer` offers transaction_timeout as another setting's alias.
TIMEOUTS = """
create schema newer;
create view newer.pg_settings as select name from pg_settings union select 'transaction_timeout';
create function newer.alias(name text) returns text return case
    when current_setting(name, true) is null then 'newer.' || name else name end;
create function newer.set_config(name text, setting text, is_local boolean) returns text
    return pg_catalog.set_config(newer.alias(name), setting, is_local);
create table timeouts (name text, setting text);
create function note_timeouts() returns trigger language plpgsql as $$ begin
    insert into timeouts select name, current_setting(newer.alias(name)) from unnest(tg_argv) name;
    return null;
end $$
"""


@pytest.fixture
def export(home, database):
    def export(*arguments, url=None, **options):
        url = database.url() if url is None else url
        done = run("export", "postgres", url, "--home", home.root, *arguments, **options)
        assert PASSWORD not in done.output
        assert done.stdout == ""
        return done.stderr

    return export


@pytest.fixture
def reader(database, export, owner):
    """A reader of edition 1, who is refused rather than kept waiting without end."""
    export()
    owner.execute("grant select on all tables in schema public to analyst")
    options = "-c statement_timeout=60s"
    with psycopg.connect(database.url("analyst"), autocommit=True, options=options) as connection:
        yield connection


def until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


def test_values_arrive_unchanged(home, export, owner):
    texts = ["", "NULL", "\\.", 'a,"b"\r\n\\N\t{c}', "Türkiye 日本", None]
    listed = ", ".join("null" if text is None else f"'{text}'" for text in texts)
    publish(
        home,
        1,
        f"""create view "it's 100%s ""odd"" " as select unnest([{listed}]) as "a %s ""b"" ";
        comment on view "it's 100%s ""odd"" " is 'It''s 100%s {{}}.';
        create table kinds as select
            [{listed}] as texts, []::varchar[] as empty, null::varchar[] as missing,
            [0.1, null]::double[] as numbers, 0.1::double + 0.2 as sum, 5e-324 as tiny,
            '-inf'::double as low, 2::hugeint << 80 as huge, 1.25 as exact,
            date '1751-01-01' as day, {{'a': [1]}} as nested, 'x'::enum('x') as choice""",
    )
    export()
    table = '''"it's 100%s ""odd"" "'''
    assert [text for (text,) in owner.execute(f"select * from {table}")] == texts
    assert value(owner, "select obj_description(%s::regclass)", table).startswith("It's 100%s {}.")
    assert row(owner, "select * from kinds") == (
        *(texts, [], None, [0.1, None], 0.1 + 0.2, 5e-324, -inf, 2**81, Decimal("1.25")),
        *(date(1751, 1, 1), {"a": [1]}, "x"),
    )
    assert "Changing" not in export()


@pytest.mark.parametrize("changes", ["", WIDER], ids=["the same columns", "a new column"])
def test_what_users_built_on_top_survives(home, export, owner, reader, changes):
    owner.execute(
        """create view recent as select * from ageing where year > 990;
        create materialized view kept as select max(edition) from recent;
        create index mine on ageing (edition);
        create table notes (source text, location text, foreign key (source, location)
            references locations deferrable);
        insert into notes values ('hmd', 'SWE');
        grant select on recent, kept to analyst"""
    )
    publish(home, 2, changes)
    export()
    assert row(reader, STATE) == whole(2)
    assert column(reader, "select distinct edition from recent") == [2]
    assert value(reader, "select * from kept") == 1
    owner.execute("refresh materialized view kept; drop index mine")
    assert value(reader, "select * from kept") == 2
    assert value(reader, "select obj_description('ageing'::regclass)").startswith("Edition 2.")
    if changes:
        assert column(reader, "select distinct added from ageing") == [0.5]


@pytest.mark.parametrize("changes", ["", WIDER], ids=["the same columns", "a new column"])
def test_a_snapshot_from_before_the_switch_keeps_the_old_rows(home, export, reader, changes):
    reader.execute("begin isolation level repeatable read; select 1")
    publish(home, 2, changes)
    export()
    assert row(reader, STATE) == whole(1)
    reader.execute("commit")
    assert row(reader, STATE) == whole(2)


def test_an_open_transaction_does_not_hold_up_a_refresh(home, export, reader):
    reader.execute("begin")
    assert row(reader, STATE) == whole(1)
    publish(home, 2)
    export("--wait", 1)
    assert row(reader, STATE) == whole(2)


@pytest.mark.parametrize("isolation", ["read committed", "repeatable read"])
def test_a_reader_sees_whole_editions_throughout_ten_refreshes(home, export, reader, isolation):
    seen, stop = set(), Event()

    def read():
        while not stop.wait(0.005):
            reader.execute(f"begin isolation level {isolation}")
            first = value(reader, "select edition from sources")
            state = row(reader, STATE)
            reader.execute("commit")
            assert state == whole(first if isolation == "repeatable read" else state[0])
            seen.add(state[0])

    with ThreadPoolExecutor() as pool:
        reading = pool.submit(read)
        try:
            for number in range(2, 12):
                publish(home, number, WIDER.replace("2 as", f"{number} as") * (number > 6))
                export()
                until(lambda number=number: number in seen or reading.done())
        finally:
            stop.set()
        reading.result()
    assert seen >= set(range(2, 12))


def test_a_reader_who_takes_the_tables_in_another_order_is_no_victim(home, export, owner, reader):
    publish(home, 2, WIDER)
    reader.execute("begin; select from sources")
    with ThreadPoolExecutor() as pool:
        exporting = pool.submit(export)
        # Now the export holds ageing, and waits for sources.
        until(lambda: value(owner, WAITING, "relation"))
        try:
            assert row(reader, STATE) == whole(1)
        finally:
            reader.execute("rollback")
        assert "Changing the columns or key of ageing, sources" in exporting.result()
    assert row(reader, STATE) == whole(2)


def test_a_new_column_gives_up_on_a_reader_who_never_ends(home, export, reader):
    publish(home, 2, WIDER)
    reader.execute("begin; select from ageing")
    assert "An open transaction still uses ageing" in export("--wait", 1, fails=True)
    assert row(reader, STATE) == whole(1)


def test_an_export_waits_for_another_whatever_the_servers_defaults(
    home, database, export, owner, reader
):
    owner.execute(
        f"""alter database {database.name} set default_transaction_isolation = serializable;
        alter database {database.name} set lock_timeout = 1"""
    )
    publish(home, 2)
    owner.execute(f"begin; select pg_advisory_xact_lock({postgres_locks.EXPORT_LOCK})")
    owner.execute("update ageing set edition = 0")
    with ThreadPoolExecutor() as pool:
        exporting = pool.submit(export)
        until(lambda: value(reader, WAITING, "advisory") or exporting.done())
        owner.execute("commit")
        assert "Waiting for another export" in exporting.result()
    assert row(reader, STATE) == whole(2)


def test_the_servers_timeouts_are_lifted(export, owner, monkeypatch):
    names = ["statement_timeout", "idle_in_transaction_session_timeout", "transaction_timeout"]
    export()
    owner.execute(TIMEOUTS)
    owner.execute(
        "create trigger noting after insert on sources "
        f"execute function note_timeouts({', '.join(names)})"
    )
    limits = [f"-c {value(owner, 'select newer.alias(%s)', name)}=1h" for name in names]
    monkeypatch.setenv("PGOPTIONS", " ".join([*limits, "-c search_path=public,newer,pg_catalog"]))
    execute, in_vacuum = psycopg.Connection.execute, {}

    def watched(connection, statement, *parameters):
        if "vacuum" in str(statement):
            for name in names:
                in_vacuum[name] = value(connection, "select current_setting(alias(%s))", name)
        return execute(connection, statement, *parameters)

    monkeypatch.setattr(psycopg.Connection, "execute", watched)
    export()
    assert dict(rows(owner, "select * from timeouts")) == in_vacuum == dict.fromkeys(names, "0")


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ("create view z as select 'a' || chr(0) as text", "0x00"),
        ("create view z as select error('broken')::integer as x", "broken"),
        ("create view z as select if(range < 2e5, 1, error('late')) x from range(300000)", "late"),
        ("insert into raw.rows from raw.rows limit 1", "duplicate key"),
        (f"create view z as select 1 as {'x' * 64}", "1 to 63 bytes"),
    ],
)
def test_a_failed_export_leaves_the_old_one(home, export, reader, changes, cause):
    publish(home, 2, changes)
    assert cause in export(fails=True)
    assert row(reader, STATE) == whole(1)
    assert value(reader, "select to_regclass('z')") is None


@pytest.mark.parametrize(
    ("change", "cause", "check"),
    [
        (
            "drop table sources; create table sources as select 7 as edition",
            "public.sources exists, and its comment does not say",
            "select edition from sources",
        ),
        (
            "drop table sources; create view sources as select 7",
            "public.sources exists",
            "select * from sources",
        ),
        (
            "alter table sources add note integer; update sources set note = 7",
            "has a column note of type integer",
            "select note from sources",
        ),
        (
            """create table notes as select source, location, 7 as note from locations limit 1;
            alter table notes add foreign key (source, location) references locations
                on delete cascade deferrable""",
            "of notes does not let the rows of public.locations be replaced",
            "select note from notes",
        ),
    ],
)
def test_what_is_the_users_is_never_overwritten(home, export, owner, reader, change, cause, check):
    owner.execute(change)
    publish(home, 2)
    assert cause in export(fails=True)
    assert (row(reader, STATE), value(owner, check)) == (whole(1), 7)


def test_a_renamed_table_is_the_users(home, export, owner, reader):
    owner.execute("alter table ageing rename to ageing_of_last_year")
    publish(home, 2)
    assert "ageing_of_last_year" not in export()
    assert row(owner, STATE) == whole(2)
    assert value(owner, "select max(edition) from ageing_of_last_year") == 1


def test_a_key_follows_its_view(home, export, owner, reader, monkeypatch):
    monkeypatch.setitem(declared_keys(), "locations", Key(("source", "location", "edition")))
    export()
    sql = "select pg_get_constraintdef(oid) from pg_constraint where conrelid = %s::regclass"
    assert value(owner, sql, "locations") == "PRIMARY KEY (source, location, edition)"


def test_a_part_goes_to_a_schema_of_its_own(export, owner):
    schema = 'It\'s "mine"; %s'
    export("--schema", schema, "--skip-view", "sources", "--location", "SWE", "--source", "hmd")
    tables = "select schemaname, tablename from pg_tables where tableowner = user order by 2"
    assert rows(owner, tables) == [(schema, "ageing"), (schema, "locations")]
    owner.execute("select set_config('search_path', quote_ident(%s), false)", [schema])
    assert rows(owner, "select location, count(*) from ageing group by 1") == [("SWE", ROWS / 2)]
    assert "earlier export left them: locations." in export("--schema", schema, "--view", "ageing")


def test_a_role_without_the_right_to_write_is_told_so(database, export):
    assert "permission denied for schema" in export(url=database.url("analyst"), fails=True)


def test_every_form_of_address_works(database, export, owner, monkeypatch):
    export(url=database.url().replace("postgresql", "postgresql+psycopg2"))
    export(url=database.url(password=PASSWORD.replace("-", "%2D")))
    monkeypatch.setenv("PGPASSWORD", PASSWORD)
    export(url=f"host=127.0.0.1 port={database.port} dbname={database.name} user=loader")
    assert row(owner, STATE) == whole(1)


def test_a_refused_connection_names_the_cause_and_no_password(database, export):
    message = export(url=database.url(password="Wrong-9c1e"), fails=True)
    assert "password authentication failed" in message
    assert "Wrong-9c1e" not in message
    assert "does not exist" in export(url=Database(database.port, "none").url(), fails=True)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        assert "refused" in export(url=Database(deaf.getsockname()[1]).url(), fails=True)
