PYTHON ?= python3
BIN := .venv/bin
export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: paper test lab bench lint pins

paper: .venv/has-lab
	$(BIN)/bvalue reproduce

test: .venv/has-test
	$(BIN)/pytest -n 2 --dist loadfile

lab: .venv/has-lab
	$(BIN)/jupyter lab notebooks/00_start_here.ipynb --ServerApp.root_dir=. $(LAB_OPTIONS)

bench: .venv/has-test
	$(BIN)/python tests/benchmark.py

lint: .venv/has-ci .venv/has-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

pins: | $(BIN)/uv
	$(BIN)/uv pip compile pyproject.toml --all-extras --universal --python-version 3.11 \
		--no-annotate --custom-compile-command "make pins" --upgrade -q -o requirements.txt

# One stamp for each extra of pyproject.toml, so that a target installs only what it needs.
.venv/has-%: pyproject.toml requirements.txt | $(BIN)/uv
	$(BIN)/uv pip install -q --compile-bytecode --python $(BIN)/python -c requirements.txt -e ".[$*]"
	@touch $@

$(BIN)/uv:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q uv
