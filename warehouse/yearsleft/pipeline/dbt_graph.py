"""dbt's seeds, models and data tests, and which of them are up to date.

Nothing here knows a database. One rule holds after every step, whatever is selected, fails or is
killed: a node that is done has the rows that a full build would give it, or has tested those.
"""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from graphlib import TopologicalSorter

# The two traits that are no place's own: all that is loaded or defined, and the definitions alone.
INPUTS, DEFINITIONS = "inputs", "definitions"
WITHOUT_ROWS = ("view", "table_macro", "ephemeral")


@dataclass(frozen=True)
class Node:
    materialized: str  # for a seed "seed", and for a data test "test"
    parents: Collection[str] = ()
    definitions: Collection[str] = ()  # those that its SQL uses
    selector: str = ""
    relation: str = ""
    only_with: str | None = None  # a trait, without which the inputs give it no rows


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
        # Only a change to inputs with one of these traits can reach a node's rows.
        self.traits: dict[str, set[str]] = {}
        for key, node in self.nodes.items():
            inherited = (self.traits.get(parent, {INPUTS}) for parent in node.parents)
            self.traits[key] = {node.only_with} if node.only_with else set().union(*inherited)

    def materialized_as(self, *kinds: str) -> set[str]:
        return {key for key, node in self.nodes.items() if node.materialized in kinds}

    def changed(
        self, records: Mapping[str, Record], traits: Collection[str], generation: int
    ) -> dict[str, Record]:
        """The records in a new generation, in which inputs with these traits have changed."""
        after = {}
        for key, record in records.items():
            # A view's comments and a macro's defaults quote the definitions.
            is_without_rows = self.nodes[key].materialized in WITHOUT_ROWS
            is_reached = ({DEFINITIONS} if is_without_rows else self.traits[key]) & {*traits}
            stays_done = record.is_done and not is_reached
            after[key] = Record(generation if stays_done else record.generation, stays_done)
        return after

    def started(
        self, records: Mapping[str, Record], to_run: Iterable[str], void: Iterable[str]
    ) -> dict[str, Record]:
        """The records while a run lasts. Of a void node, no row can be trusted."""
        forgotten = self._with_descendants(void)
        kept = {key: record for key, record in records.items() if key not in forgotten}
        # No change asked for these, so nothing has yet marked the nodes that read them.
        undone = self._with_descendants(key for key in to_run if kept.get(key, Record()).is_done)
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
        unfinished: set[str] = set()  # with all that reads them, even through a view that is done
        for key, node in self.nodes.items():
            is_held_up = bool(self._parents[key] & unfinished)
            if succeeded.get(key, node.materialized == "ephemeral"):
                if not is_held_up:
                    after[key] = Record(generation, is_done=True)
            elif key in succeeded and node.materialized == "test":
                # `dbt test` also looks at the rows that had passed before.
                after[key] = Record()
            if is_held_up or not after[key].is_done:
                unfinished.add(key)
        return after

    def _with_descendants(self, keys: Iterable[str]) -> set[str]:
        found = set(keys)
        for key in self.nodes:
            if self._parents[key] & found:
                found.add(key)
        return found
