"""A run of downloads into one folder: what can be spared, and what came of the rest."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from yearsleft.downloads import cache
from yearsleft.downloads.site import NotOfferedError, Site
from yearsleft.downloads.transfer import size, transfer
from yearsleft.errors import CANNOT_WRITE, StorageError


@dataclass
class Downloads:
    site: Site
    folder: Path
    refresh: bool
    outcomes: Counter[str] = field(default_factory=Counter)

    def transfer(self, path: str, entry: cache.Entry) -> bool:
        return self.site.persist(entry.name, lambda: transfer(self.site, path, entry))

    def fetch(
        self,
        path: str,
        name: str,
        is_optional: bool = False,
        by: Callable[[str, cache.Entry], bool] | None = None,
    ) -> None:
        """Bring the site's `path` to `name` in the folder. `by` stands in for `transfer`."""
        entry = cache.Entry(self.folder, name, self.site.url(path))
        is_known = entry.is_intact if entry.record.is_offered else is_optional
        if is_known and entry.is_recent and not self.refresh:
            self.outcomes["up to date" if entry.record.is_offered else "not offered"] += 1
            return
        try:
            is_new = (by or self.transfer)(path, entry)
        except NotOfferedError:
            # The site had it once, so the copy here may be going stale.
            if not is_optional or entry.file.exists():
                raise
            entry.confirm(is_offered=False)
            self.outcomes["not offered"] += 1
            return
        self.count(entry, is_new)

    def count(self, entry: cache.Entry, is_new: bool) -> None:
        self.outcomes["downloaded" if is_new else "up to date"] += 1
        if is_new:
            self.site.progress.say(f"{size(entry.file.stat().st_size):>10}  {entry.name}")

    @property
    def summary(self) -> str:
        return f"Files: {', '.join(f'{n} {outcome}' for outcome, n in self.outcomes.items())}."


@contextmanager
def downloading(site: Site, folder: Path, refresh: bool) -> Iterator[Downloads]:
    try:
        with closing(site), cache.held(folder):
            yield Downloads(site, folder, refresh)
    except OSError as error:
        if error.errno not in CANNOT_WRITE:
            raise
        raise StorageError(
            f"{folder} cannot be written: {error.strerror}. Check the disk and its free space, "
            "and run the command again."
        ) from error
