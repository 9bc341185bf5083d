# Written for GNU Make 3.81, which macOS has. PYTHON=... names the interpreter for .venv.
BIN := .venv/bin
VENV := .venv/.made-for
MAKE_VENV = PYTHON='$(subst ','\'',$(PYTHON))' sh scripts/make_venv.sh
OLD_DUCKDB := .venv/duckdb-1.1
# A stamp .venv/.has-PART says that a part is installed: the package alone (demo), or an extra.
PARTS := demo test lint dev
# Two pips must not work in .venv at once, so several goals share one install of everything.
has = .venv/.has-$(if $(word 2,$(MAKECMDGOALS)),dev,$(1))
# A recipe that failed would get a second line from make.
stop_if = $(if $(1),$(error $(1)))

.PHONY: install demo test lint docs bench constraints always

install: $(call has,dev)

$(VENV): always
	$(call stop_if,$(shell $(MAKE_VENV) --check))
	@$(MAKE_VENV)

# pip would compile every module, on one core. The demo imports few of them, and compiles those as
# it runs. Some packages ship templates that do not compile, which pip ignores too.
$(PARTS:%=.venv/.has-%): .venv/.has-%: $(VENV) pyproject.toml constraints.txt
	$(BIN)/python -m pip install --quiet --no-compile --constraint constraints.txt \
		--editable '.$(filter-out [demo],[$*])'
	$(if $(filter-out demo,$*),$(BIN)/python -m compileall -qq -j0 .venv/lib || true)
	@touch $(addprefix .venv/.has-,$(if $(filter dev,$*),$(PARTS),demo $*))

demo: $(call has,demo)
	@PATH="$$PWD/$(BIN):$$PATH" PYTHONDONTWRITEBYTECODE= yearsleft demo
	@echo "First put yearsleft on your path: source $(BIN)/activate" >&2

# The oldest DuckDB that the published file is tested in.
$(OLD_DUCKDB)/.ready: $(VENV) | $(call has,test)
	$(BIN)/python -m pip install --quiet --no-deps --upgrade --target $(@D) duckdb==1.1.3
	@touch $@

# The workers keep the cores busy, so NumPy's own threads would only spin in every process.
# Under PYTHONDONTWRITEBYTECODE, each of those processes would compile the package again.
test: $(call has,test) $(OLD_DUCKDB)/.ready
	$(BIN)/python -m compileall -q warehouse udfs
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest --numprocesses=2 --dist=loadgroup $(PYTEST_ARGS)

# sqlfluff has dbt compile the models, which needs a home to write to.
lint: $(call has,lint)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache --no-logo
	$(BIN)/mypy
	home=$$(mktemp -d) && trap 'rm -rf "$$home"' EXIT && mkdir "$$home/build" && \
	YEARSLEFT_HOME="$$home" DBT_TARGET_PATH="$$home/target" DBT_LOG_PATH="$$home/logs" \
	DBT_SEND_ANONYMOUS_USAGE_STATS=false \
	$(BIN)/sqlfluff lint dbt_project/models dbt_project/tests/*.sql

# The reference pages that are made from the code.
docs: $(call has,demo)
	$(BIN)/python -m scripts.reference

bench: $(call has,test)
	$(BIN)/python -m tests.benchmarks $(BENCH_ARGS)

# Pins what is installed now. That has to be everything, or the other pins would be lost.
constraints: $(if $(wildcard .venv/.has-dev),,install)
	$(BIN)/python -m pip freeze --exclude-editable > constraints.txt
