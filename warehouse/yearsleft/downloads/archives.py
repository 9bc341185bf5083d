"""Chosen members of a zip on a site, each as a file in the folder."""

import shutil
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache, partial
from http import HTTPStatus
from pathlib import PurePosixPath
from zipfile import BadZipFile, ZipFile, ZipInfo

from yearsleft.downloads import contents, transfer
from yearsleft.downloads.cache import Entry, Record
from yearsleft.downloads.fetching import Downloads
from yearsleft.downloads.remote_file import FIRST_BYTE, ChangedError, RemoteFile, WholeNeededError
from yearsleft.downloads.site import NotOfferedError, PassingError
from yearsleft.downloads.transfer import RefusedError, size
from yearsleft.errors import YearsleftError
from yearsleft.readers.files import limits

# Picks from the members' names, which come without their folders and with the best copy first.
# None asks for the zip as it is.
Choose = Callable[[Sequence[str]], list[str] | None]


class Archive:
    """The folder gets the same files whether the site sends parts of the zip or only all of it."""

    def __init__(self, downloads: Downloads, path: str, choose: Choose) -> None:
        self._downloads, self._site = downloads, downloads.site
        self._path, self._name, self._choose = path, PurePosixPath(path).name, choose
        self._entry = cache(partial(Entry, downloads.folder, url=self._site.url(path)))
        self._counted: set[str] = set()

    def fetch(self, is_optional: bool = False) -> bool:
        """False if it holds nothing that is wanted.

        An optional zip that the site lacks is an error too, but is not asked for each time.
        """
        if (self._downloads.folder / self._name).exists():
            self._downloads.fetch(self._path, self._name)  # `build` will read all of it anyway
            return True
        whole = self._entry(self._name)
        is_fresh = whole.is_recent and not self._downloads.refresh
        if is_fresh and is_optional and not whole.record.is_offered:
            raise NotOfferedError("the site lacked it when it was last asked")
        try:
            if not (is_fresh and self._has_all(whole.record)):
                self._site.persist(self._name, lambda: self._attempt(whole))
        except (NotOfferedError, RefusedError):
            if is_optional:
                whole.confirm(is_offered=False)
            raise
        for name in self._choose(list(whole.record.members)) or []:
            self._count(name, is_new=False)
        return bool(self._counted)

    def _has_all(self, record: Record) -> bool:
        chosen = self._choose(list(record.members)) if record.members else None
        return chosen is not None and all(self._has(name, record.members[name]) for name in chosen)

    def _has(self, name: str, version: str) -> bool:
        return self._entry(name).is_intact and self._entry(name).record.version == version

    def _attempt(self, whole: Entry) -> None:
        known = whole.record
        unless_same = transfer.unless_still(known.version) if self._has_all(known) else {}
        request = partial(self._site.request, "GET", self._path, stream=True)
        with request(headers=FIRST_BYTE | unless_same) as response:
            if response.status_code == HTTPStatus.NOT_MODIFIED and unless_same:
                whole.confirm()
                return
            if not (has_ranges := response.status_code in transfer.RANGE_STATUSES):
                transfer.receive_whole(self._site, self._path, response, whole)
        if has_ranges:
            try:
                # If the parts make no zip, the whole shows whether it is a web page or damaged.
                with suppress(WholeNeededError, BadZipFile):
                    remote = RemoteFile(self._site, self._path, response)
                    with ZipFile(remote) as archive:
                        self._take(archive, whole, remote)
                    return
            except ChangedError:
                raise PassingError("it changed on the site while it was being read") from None
            with request(headers=transfer.conditions(whole)) as response:
                transfer.receive_whole(self._site, self._path, response, whole)
        try:
            with ZipFile(whole.partial) as archive:
                self._take(archive, whole)
        except WholeNeededError:
            self._count(whole.name, whole.finish())

    def _take(self, archive: ZipFile, whole: Entry, remote: RemoteFile | None = None) -> None:
        members = self._best_first(archive)
        if (chosen := self._choose(list(members))) is None:
            raise WholeNeededError
        needed = [members[name] for name in chosen if not self._has(name, _version(members[name]))]
        for member in needed:
            self._require_sound(archive, member)
        if remote and needed:
            self._site.progress.say(
                f"Fetching {size(sum(member.compress_size for member in needed))} of the "
                f"{size(remote.size)} of {self._name}, which will take "
                f"{size(sum(member.file_size for member in needed))} on disk."
            )
        for member in needed:
            self._unpack(archive, member, remote)
        whole.record = Record(
            whole.record.url,
            version=remote.version if remote else whole.record.partial_version,
            members={name: _version(member) for name, member in members.items()},
        )
        whole.confirm()

    def _best_first(self, archive: ZipFile) -> dict[str, ZipInfo]:
        """A copy that is in the folder comes first, or it would go stale beside another."""
        here = {file.name for file in self._downloads.folder.iterdir()}
        members: dict[str, ZipInfo] = {}
        for member in sorted(
            archive.infolist(), key=lambda each: (_name(each) not in here, each.compress_size)
        ):
            members.setdefault(_name(member), member)
        return members

    def _require_sound(self, archive: ZipFile, member: ZipInfo) -> None:
        cause = limits.unpacked_excess(member.compress_size, member.file_size, limits.FILE_BYTES)
        if len({_version(each) for each in archive.infolist() if _name(each) == _name(member)}) > 1:
            cause = "the zip holds different files of this name. Choose one in a browser."
        if cause:
            raise YearsleftError(f"{self._name}/{member.filename}: {cause}")

    def _unpack(self, archive: ZipFile, member: ZipInfo, remote: RemoteFile | None) -> None:
        name = _name(member)
        entry, packed = self._entry(name), self._entry(f"{name}.packed")
        if remote:
            later = (each.header_offset for each in archive.infolist())
            end = min((at for at in later if at > member.header_offset), default=remote.size)
            part = range(member.header_offset, end)
            if packed.record.partial_version != (version := f"{_version(member)} {part}"):
                packed.start(version)
            remote.bring_to_disk(part, packed, name)
        entry.start(_version(member))
        try:
            # zipfile checks the CRC as it reaches the end.
            with archive.open(member) as source, entry.partial.open("wb") as target:
                shutil.copyfileobj(source, target, contents.BLOCK_BYTES)
            self._count(name, entry.finish())
        except contents.DAMAGE:
            packed.discard_partial()
            raise PassingError(f"{name} in it is damaged") from None
        except RuntimeError:
            raise YearsleftError(
                f"{self._name}/{member.filename}: it is packed with a password or by an unknown "
                "method. Download the zip in a browser, and unpack it."
            ) from None
        finally:
            entry.discard_partial()
        packed.discard_partial()

    def _count(self, name: str, is_new: bool) -> None:
        """Once, however many attempts it took."""
        if name not in self._counted:
            self._counted.add(name)
            self._downloads.count(self._entry(name), is_new)


def _name(member: ZipInfo) -> str:
    return member.filename.replace("\\", "/").rpartition("/")[2]


def _version(member: ZipInfo) -> str:
    return f"{member.CRC:08x} {member.file_size}"
