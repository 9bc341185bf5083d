PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready
OLD_DUCKDB := .venv/duckdb-1.1

.PHONY: install demo test lint docs bench constraints

install: $(READY)

$(READY): pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@

demo: $(READY)
	@PATH="$(CURDIR)/$(BIN):$$PATH" yearsleft demo
	@echo "First put yearsleft on your path: source $(BIN)/activate" >&2

# The oldest DuckDB that the published file is tested in.
$(OLD_DUCKDB): | $(READY)
	$(BIN)/python -m pip install --quiet --no-deps --target $@ duckdb==1.1.3

test: $(READY) $(OLD_DUCKDB)
	$(BIN)/python -m pytest --numprocesses=2 --dist=loadgroup $(PYTEST_ARGS)

# sqlfluff has dbt compile the models, which needs a home to write to.
lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache --no-logo
	$(BIN)/mypy
	home=$$(mktemp -d) && trap 'rm -rf "$$home"' EXIT && mkdir "$$home/build" && \
	YEARSLEFT_HOME="$$home" DBT_TARGET_PATH="$$home/target" DBT_LOG_PATH="$$home/logs" \
	DBT_SEND_ANONYMOUS_USAGE_STATS=false \
	$(BIN)/sqlfluff lint dbt_project/models dbt_project/tests/*.sql

# The reference pages that are made from the code.
docs: $(READY)
	$(BIN)/python -m scripts.reference

bench: $(READY)
	$(BIN)/python -m tests.benchmarks $(BENCH_ARGS)

# Pins what is installed now.
constraints:
	$(BIN)/python -m pip freeze --exclude-editable > constraints.txt
