PYTHON ?= python3
CORES ?= all
# Extra Snakemake arguments, as in: make ARGS="--config inputs=packaged"
ARGS ?=

VENV := .venv/bin/python
SNAKEMAKE := $(VENV) -m vaxalloc run --cores $(CORES)
INSTALL := $(VENV) -m pip install --quiet --disable-pip-version-check --constraint envs/lock.txt

.PHONY: all robustness test lint bench baseline lock

all: .venv/installed
	@$(SNAKEMAKE) $(ARGS)

robustness: .venv/installed
	@$(SNAKEMAKE) robustness $(ARGS)

test: .venv/installed-dev
	$(VENV) -m pytest --numprocesses auto $(ARGS)

lint: .venv/installed-dev
	$(VENV) -m ruff check .
	$(VENV) -m ruff format --check .
	$(VENV) -m mypy
	$(VENV) -m snakefmt --check Snakefile workflow
	$(VENV) .ci/lint_workflow.py
	.venv/bin/lint-imports --no-cache --no-logo
	$(VENV) -m deptry src
	bash .ci/actionlint

# `make bench ARGS=sweeps` runs one benchmark, and `make bench ARGS=--tiny` only checks that each runs.
bench: .venv/installed-bench
	$(VENV) -m benchmarks $(ARGS)

# The only command that rewrites baseline/, docs/article.md, docs/outputs.md, codecheck.yml and the README's findings.
baseline: .venv/installed
	$(SNAKEMAKE) robustness --config inputs=original
	$(VENV) -m vaxalloc.report.refresh

lock:
	.venv/bin/uv pip compile pyproject.toml --all-extras --universal --python-version 3.11 \
		--no-header --no-annotate --output-file envs/lock.txt

.venv/installed: pyproject.toml envs/lock.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "vaxalloc needs Python 3.11 or later: try make PYTHON=python3.11")'
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 14) and print("Python 3.14 and later need a C compiler to install: see docs/install.md")'
	@echo "Installing into .venv (a minute or two, once)"
	@$(PYTHON) -m venv .venv
	@$(INSTALL) --editable .
	@$(VENV) -m compileall -q src
	@touch $@

.venv/installed-%: .venv/installed
	$(INSTALL) --editable ".[$*]"
	@touch $@
