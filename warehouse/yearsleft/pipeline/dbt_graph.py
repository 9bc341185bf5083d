"""dbt's seeds, models and data tests, and which of them are up to date.

Nothing here knows a database. Two rules hold after every step, whatever is selected, fails or is
killed: a node is done only if all its parents are, and no node is of a later generation than they.
"""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from graphlib import TopologicalSorter


@dataclass(frozen=True)
class Node:
    materialized: str  # for a seed "seed", and for a data test "test"
    parents: Collection[str] = ()
    definitions: Collection[str] = ()  # those that its SQL uses
    selector: str = ""
    relation: str = ""


@dataclass(frozen=True)
class Record:
    """A node's rows are right, or tested, for every place that has not changed since `generation`.

    It is done if it also has nothing left to do.
    """

    generation: int = 0
    is_done: bool = False


class Graph:
    def __init__(self, nodes: Mapping[str, Node]) -> None:
        # Sources are parents too, but are never out of date.
        self._parents = {key: set(node.parents) & nodes.keys() for key, node in nodes.items()}
        self.nodes = {key: nodes[key] for key in TopologicalSorter(self._parents).static_order()}

    def materialized_as(self, *kinds: str) -> set[str]:
        return {key for key, node in self.nodes.items() if node.materialized in kinds}

    def started(
        self, records: Mapping[str, Record], to_run: Iterable[str], void: Iterable[str]
    ) -> dict[str, Record]:
        """The records while a run lasts. Of a void node, no row can be trusted."""
        undone, forgotten = self._with_descendants(to_run), self._with_descendants(void)
        kept = {key: record for key, record in records.items() if key not in forgotten}
        return {
            key: replace(record, is_done=record.is_done and key not in undone)
            for key in self.nodes
            for record in [kept.get(key, Record())]
        }

    def finished(
        self, records: Mapping[str, Record], succeeded: Mapping[str, bool], generation: int
    ) -> dict[str, Record]:
        """The records after a run, from the nodes that it ran and whether each succeeded."""
        # `dbt retry` does not say beforehand what it will run.
        after = self.started(records, succeeded, void=())
        for key, node in self.nodes.items():
            if succeeded.get(key, node.materialized == "ephemeral"):
                if all(after[parent].is_done for parent in self._parents[key]):
                    after[key] = Record(generation, is_done=True)
            elif key in succeeded and node.materialized == "test":
                # `dbt test` also looks at the rows that had passed before.
                after[key] = Record()
        return after

    def _with_descendants(self, keys: Iterable[str]) -> set[str]:
        found = set(keys)
        for key in self.nodes:
            if self._parents[key] & found:
                found.add(key)
        return found
