PYTHON ?= python3
BIN := .venv/bin
export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: paper test lab bench assignments handouts grade marking site pdf system-test lint pins

paper: .venv/has-lab
	$(BIN)/bvalue reproduce

test: .venv/has-test
	$(BIN)/pytest -n 2 --dist loadgroup

lab: .venv/has-lab
	$(BIN)/jupyter lab notebooks/00_start_here.ipynb --ServerApp.root_dir=. $(LAB_OPTIONS)

bench: .venv/has-test
	$(BIN)/python tests/benchmark.py

assignments: .venv/has-classroom
	$(BIN)/python notebooks/classroom/course.py assignments

SUBMISSIONS ?= notebooks/classroom/submitted
grade: .venv/has-classroom
	$(BIN)/python notebooks/classroom/course.py grade "$(SUBMISSIONS)" $(if $(ROSTER),--roster "$(ROSTER)") \
		$(if $(ASSIGNMENT),--assignment "$(ASSIGNMENT)") $(if $(COLUMN),--column "$(COLUMN)")

handouts: .venv/has-classroom
	$(BIN)/python notebooks/classroom/course.py handouts

marking: .venv/has-classroom .venv/has-lab
	cd notebooks/classroom && ../../$(BIN)/jupyter lab $(LAB_OPTIONS)

pdf: .venv/has-pdf
	$(BIN)/python docs/pdf/build.py

site: pdf .venv/has-site
	rm -rf build/site
	$(BIN)/sphinx-build -q -W --keep-going -E -c docs -d build/doctrees . build/site
	@echo "Open build/site/index.html"

system-test: site .venv/has-ci .venv/has-lab .venv/has-test
	$(BIN)/pytest tests/system

SCRIPTS := bvalue/paper/live docs/site/static
lint: export DENO_NO_UPDATE_CHECK := 1
lint: .venv/has-ci .venv/has-pdf .venv/has-site .venv/has-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/deno lint -q
	$(BIN)/deno check -q $(SCRIPTS)
	$(BIN)/deno fmt -q --check
	$(BIN)/check-jsonschema --builtin-schema vendor.github-workflows .github/workflows/*.yml

pins: | $(BIN)/uv
	$(BIN)/uv pip compile pyproject.toml --all-extras --universal --python-version 3.11 \
		--only-binary :all: --no-annotate --custom-compile-command "make pins" \
		--upgrade -q -o requirements.txt

# One stamp for each extra of pyproject.toml, so that a target installs only what it needs.
.venv/has-%: pyproject.toml requirements.txt | $(BIN)/uv
	$(BIN)/uv pip install -q --compile-bytecode --python $(BIN)/python -c requirements.txt -e ".[$*]"
	@touch $@

$(BIN)/uv:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q uv
