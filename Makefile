PYTHON ?= python3
VENV := .venv
ifeq ($(OS),Windows_NT)
BIN := $(VENV)/Scripts
else
BIN := $(VENV)/bin
endif
KERNELS := $(shell grep -rl --include='*.py' 'simr.kernel import' simr lexicons) simr/kernel.py simr/compiling.py

.PHONY: install demo test lint

install: $(VENV)/.installed $(VENV)/.kernels

demo: install
	$(BIN)/simr demo

test: $(VENV)/.developing $(VENV)/.kernels
	$(BIN)/pytest -q

lint: $(VENV)/.developing
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

$(VENV)/.installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --editable .
	$(BIN)/python -m compileall -q bootstrap db lexicons simr
	touch $@

$(VENV)/.developing: $(VENV)/.installed
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@

# Numba notices a change to a kernel's own file, but not to the files of what it calls.
$(VENV)/.kernels: $(KERNELS) | $(VENV)/.installed
	find simr lexicons -name '*.nb[ic]' -delete
	touch $@
