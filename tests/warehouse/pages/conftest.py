import pytest

from yearsleft.pages import published_sources
from yearsleft.pages.report import choosing
from yearsleft.pages.report.profiles import read_profiles


@pytest.fixture(scope="session")
def profiles(db):
    """What a report would be drawn from, for tests that need one chart and not a whole page."""
    known = published_sources.sources(db)

    def read(places, *sources, sex="both", year=None):
        choices = choosing.choose(db, known, places, sources, sex)
        return read_profiles(db, [each.place for each in choices], known, sex, year, None)

    return read
