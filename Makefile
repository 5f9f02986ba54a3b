# Every target sets up its own environment.
PYTHON ?= python3
VENV ?= .venv
CITY ?= phoenix
BIN := $(VENV)/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: run test lint validate benchmark notebooks

run: $(VENV)/.run
	@$(BIN)/python -m star.run --city $(CITY)

test: $(VENV)/.dev
	$(BIN)/python -m pytest -n auto --maxprocesses 4

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

validate: $(VENV)/.run
	$(BIN)/python -m validation

benchmark: $(VENV)/.dev
	$(BIN)/python -m benchmarks

notebooks: $(VENV)/.dev
	STAR_STORE_NOTEBOOKS=1 $(BIN)/python -m pytest tests/test_notebooks.py

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "STAR needs Python 3.11 or later: make PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.run: pyproject.toml | $(BIN)/python
	@echo "Installing STAR in $(VENV)"
	@$(PIP) -e .
	@touch $@

$(VENV)/.dev: pyproject.toml | $(BIN)/python
	@echo "Installing STAR and its test tools in $(VENV)"
	@# An environment that has it all needs no network.
	@$(PIP) --no-index --no-build-isolation -e '.[dev]' 2>/dev/null || $(PIP) -e '.[dev]'
	@touch $@ $(VENV)/.run
