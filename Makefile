PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --constraint constraints.txt --editable

.PHONY: demo test lint benchmark results

demo: .venv/core
	$(BIN)/cardiobench run

test: lint
	$(BIN)/pytest

lint: .venv/all
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# Name some to run only those: make benchmark ONLY=harness
benchmark: .venv/all
	$(BIN)/python -m benchmarks $(ONLY)

# The reports draw stretches of the databases, which are not ours to hand on.
results: .venv/all
	$(BIN)/cardiobench run experiment=compare_qrs tracking=none out=results/qrs
	rm -rf results/*/earlier results/*/report.html

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit("Python 3.11 or later is needed: set PYTHON=" \
		if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv .venv

.venv/core: pyproject.toml constraints.txt | $(BIN)/python
	@echo "Installing into .venv, which takes a few minutes the first time"
	$(INSTALL) .
	@touch $@

.venv/all: pyproject.toml constraints.txt | $(BIN)/python
	@echo "Installing into .venv, which takes a few minutes the first time"
	$(INSTALL) '.[dev,peers]'
	@touch $@ .venv/core
