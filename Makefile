PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
RELEASE := dcc0b40
INSTALL := $(BIN)/python -m pip install --quiet --constraint constraints.txt --editable

.PHONY: book test compiled lint bench clean

book: $(VENV)/.core compiled
	$(BIN)/fracrel book -o _build/book $(if $(EXPERIMENTS),--experiments "$(EXPERIMENTS)")

test: $(VENV)/.dev compiled
	$(BIN)/python -m pytest --numprocesses auto --dist worksteal

# Both start many processes. Where Python is told to write no bytecode, each would compile anew.
compiled: | $(BIN)/python
	@$(BIN)/python -m compileall -q fracrel

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(VENV)/.dev _build/release
	$(BIN)/python -m tests.benchmarks $(if $(QUICK),--quick) $(ONLY)

# The source of 0.1.0, which runs on the same libraries as the present code.
_build/release:
	rm -rf $@.part && mkdir -p $@.part
	git archive --output $@.part/source.tar $(RELEASE)
	tar -x -f $@.part/source.tar -C $@.part
	$(BIN)/python -m compileall -q $@.part/fracrel
	mv $@.part $@

clean:
	rm -rf _build dist

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "fracrel needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.core: pyproject.toml constraints.txt | $(BIN)/python
	@echo "Installing fracrel into $(VENV); the first time takes a few minutes."
	$(INSTALL) .
	@touch $@

$(VENV)/.dev: pyproject.toml constraints.txt | $(BIN)/python
	@echo "Installing fracrel and its test tools into $(VENV); the first time takes a few minutes."
	$(INSTALL) '.[dev]'
	@touch $@ $(VENV)/.core
