PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --constraint constraints.txt --editable

.PHONY: demo test lint benchmark results

demo: .venv/core
	$(BIN)/cardiobench run

test: lint
	$(BIN)/pytest --numprocesses 2 --dist loadfile

lint: .venv/all
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# Name some to run only those: make benchmark ONLY=harness
benchmark: .venv/all
	$(BIN)/python -m benchmarks $(ONLY)

# The reports draw stretches of the databases, which are not ours to hand on. Of the largest runs,
# whose rows take megabytes, only the final tables are kept.
RUN := $(BIN)/cardiobench run -m tracking=none
results: .venv/all
	rm -rf results
	$(RUN) out=results/qrs experiment=compare_qrs
	$(RUN) out=results/qrs_default method=qrs/default dataset=mitdb dataset.leads=0,all \
		dataset.split=all,test
	$(RUN) out=results/qrs_default_nstdb method=qrs/default dataset=nstdb dataset.leads=all
	$(RUN) out=results/qrs_ludb experiment=compare_qrs dataset=ludb dataset.split=test \
		method.per_lead=true
	$(RUN) out=results/noise_stress experiment=noise_stress
	$(BIN)/cardiobench reproduce qrs tracking=none out=results/reproduce_qrs
	$(RUN) out=results/denoise experiment=compare_denoise
	$(RUN) out=results/denoise_levels experiment=compare_denoise 'noise.snr_db=range(0,31,5)' \
		method=denoise/default,denoise/wavelet_wiener
	$(BIN)/cardiobench reproduce averaging tracking=none out=results/reproduce_averaging
	rm -f results/*/report.html results/reproduce_*/chosen.csv
	rm -f $(foreach file,records.csv manifest.json config.yaml,results/qrs_ludb/$(file) \
		results/reproduce_*/$(file)) results/reproduce_averaging/summary.csv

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
