"""A program that was written against a release keeps working."""

from pathlib import Path

import pytest

from tests.release.interface import ORDERED, from_text, interface

RELEASES = sorted(Path(__file__).parent.glob("*.txt"))


def broken(released, current):
    """The things that are gone, or have lost or moved a member."""

    def is_kept(name, members):
        if name.split()[0] in ORDERED:
            return current[name][: len(members)] == members
        return set(members) <= set(current[name])

    return {
        name: (members, current.get(name))
        for name, members in released.items()
        if name not in current or not is_kept(name, members)
    }


@pytest.mark.parametrize("release", RELEASES, ids=lambda file: file.stem)
def test_every_released_name_is_still_offered(db, release):
    released = from_text(release.read_text(encoding="utf-8"))
    assert {"command yearsleft build", "view ageing", "udf age_at_ex"} < set(released)
    assert broken(released, interface(db)) == {}


def test_what_is_lost_or_moved_breaks_a_release_and_what_is_added_does_not():
    released = from_text("view a: x; y\ncommand b: --c\nmodule d:\n")
    grown = {"view a": ["x", "y", "z"], "command b": ["--a", "--c"], "module d": ["e"]}
    assert broken(released, grown) == {}
    assert set(broken(released, {"view a": ["x", "z", "y"], "command b": []})) == set(released)
