"""Whatever dbt is told to run, and however it ends, no stale or untested row counts as done.

A toy warehouse follows the records as the real one does. Each of its values names all the inputs
that went into it, so a stale one differs from a fresh one.
"""

from hypothesis import given, settings
from hypothesis import strategies as st

from yearsleft.pipeline.dbt_graph import DEFINITIONS, INPUTS, Graph, Node, Record

GRAPH = Graph(
    {
        "test of d": Node("test", ["d"]),
        "d": Node("by_place", ["view of b", "c", "northern"]),
        "c": Node("by_place", ["a", "source.raw"]),
        "test of a": Node("test", ["a"]),
        "test of northern": Node("test", ["northern"]),
        "northern": Node("by_place", ["view of b"], only_with="north"),
        "view of b": Node("view", ["b"]),
        "b": Node("by_place", ["a"]),
        "a": Node("by_place", ["source.raw"]),
    }
)
# Each place is its own trait.
NODES, PLACES = list(GRAPH.nodes), ["north", "south"]
some_nodes = st.sets(st.sampled_from(NODES))
steps = st.fixed_dictionaries(
    {
        "changed": st.sets(st.sampled_from(PLACES)),
        "selected": some_nodes | st.just(set(NODES)),
        "failing": st.just(set()) | some_nodes,
        "is_killed": st.booleans(),
        "is_full_refresh": st.booleans(),
    }
)


class Toy:
    def __init__(self):
        self.generation, self.records = 1, {}
        self.changed_in = dict.fromkeys(PLACES, 1)
        self.rows = {key: {} for key in NODES if key not in GRAPH.materialized_as("view")}

    def value(self, key, place, rows):
        if GRAPH.nodes[key].only_with not in (None, place):
            return None
        return tuple(self.read(parent, place, rows) for parent in GRAPH.nodes[key].parents)

    def read(self, key, place, rows):
        if key in rows:
            return rows[key].get(place)
        return self.value(key, place, rows) if key in NODES else self.changed_in[place]

    def fresh(self):
        rows = {}
        for key in self.rows:
            rows[key] = {place: self.value(key, place, rows) for place in PLACES}
        return rows

    def run(self, selected, changed=(), failing=(), is_killed=False, is_full_refresh=False):
        """Returns the nodes and places that it worked on."""
        if changed:
            self.generation += 1
            self.changed_in |= dict.fromkeys(changed, self.generation)
            self.records = GRAPH.changed(self.records, {INPUTS, *changed}, self.generation)
        void = selected if is_full_refresh else ()
        self.records = GRAPH.started(self.records, selected, void)
        succeeded, work = {}, []
        for key in (key for key in NODES if key in selected):
            succeeded[key] = key not in failing
            for place in PLACES:
                if key in self.rows and self.changed_in[place] > self.records[key].generation:
                    work.append((key, place))
                    value = self.value(key, place, self.rows)
                    self.rows[key][place] = value if succeeded[key] else "half-written"
        if not is_killed:
            self.records = GRAPH.finished(self.records, succeeded, self.generation)
        return work

    def left(self):
        return {key for key, record in self.records.items() if not record.is_done}


@settings(max_examples=500)
@given(st.lists(steps, min_size=1, max_size=6))
def test_what_is_done_is_fresh_and_running_what_is_left_completes_it(history):
    toy = Toy()
    for step in history:
        toy.run(**step)
        fresh = toy.fresh()
        assert all(toy.rows[key] == fresh[key] for key in fresh.keys() - toy.left())
    toy.run(toy.left())
    assert (toy.left(), toy.rows) == (set(), toy.fresh())


def test_runs_in_parts_add_up_and_do_nothing_twice():
    toy = Toy()
    toy.run(set(NODES))
    work = toy.run({"a", "b"}, changed={"south"}) + toy.run(toy.left())
    assert sorted(work) == sorted((key, "south") for key in toy.rows if "northern" not in key)
    assert toy.left() == set()


def test_a_change_leaves_alone_what_it_cannot_reach():
    toy = Toy()
    toy.run(set(NODES))
    toy.run(set(), changed={"south"})
    assert set(NODES) - toy.left() == {"view of b", "northern", "test of northern"}
    toy.run(set(), changed={"north"})
    assert set(NODES) - toy.left() == {"view of b"}
    assert not GRAPH.changed(toy.records, {DEFINITIONS}, 4)["view of b"].is_done


def test_a_model_that_runs_again_is_tested_again():
    toy = Toy()
    toy.run(set(NODES))
    toy.run({"c"})
    assert toy.left() == {"d", "test of d"}


def test_a_failed_test_forgets_the_rows_that_it_had_passed():
    toy = Toy()
    toy.run(set(NODES))
    toy.run({"test of a"}, failing={"test of a"})
    assert toy.records["test of a"] == Record()
