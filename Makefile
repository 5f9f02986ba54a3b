# Every target sets up its own environment in .venv.
PYTHON ?= python3
CITY ?= phoenix
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: run test lint validate benchmark notebooks

run: .venv/.run
	@$(BIN)/python -m star.run --city $(CITY)

test: .venv/.dev
	$(BIN)/python -m pytest -n auto --maxprocesses 4

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

validate: .venv/.run
	$(BIN)/python -m validation

benchmark: .venv/.dev
	$(BIN)/python -m benchmarks

notebooks: .venv/.dev
	STAR_STORE_NOTEBOOKS=1 $(BIN)/python -m pytest tests/test_notebooks.py

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "STAR needs Python 3.11 or later: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml | $(BIN)/python
	$(PIP) -e .
	@touch $@

.venv/.dev: pyproject.toml | $(BIN)/python
	$(PIP) -e '.[dev]'
	@touch $@ .venv/.run
