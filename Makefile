PYTHON ?= python3
BIN := .venv/bin
PACKAGES := $(filter-out tests/,$(dir $(wildcard */__init__.py)))
# Compiling at once spares every command a slow first start.
INSTALL := $(BIN)/uv pip install --quiet --compile-bytecode --python $(BIN)/python

.PHONY: install demo test lint bench requirements translations

install: .venv/.installed

demo: install
	$(BIN)/flexhub demo $(if $(PORT),--port $(PORT))

test: install
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal

lint: install
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: install
	$(BIN)/python -m benchmarks $(if $(SIZE),--size $(SIZE)) $(addprefix --only ,$(ONLY))

# Keeps the present pins where it can; `make requirements UPGRADE=1` takes the newest releases.
requirements: | $(BIN)/uv
	$(BIN)/uv pip compile pyproject.toml --quiet --extra dev --universal --python-version 3.11 \
		--custom-compile-command "make requirements" --output-file requirements.txt $(if $(UPGRADE),--upgrade)

# Brings the catalogues up to date with the source, and compiles them. Needs GNU gettext.
# The compiled files are committed, so that installing does not. Without a date, the same source gives the same files.
translations: install
	$(BIN)/flexhub makemessages --all --no-location --no-obsolete --no-wrap --ignore tests --ignore docs --verbosity 0
	sed -i '/^"POT-Creation-Date:/d' flexhub/locale/*/LC_MESSAGES/django.po
	for po in flexhub/locale/*/LC_MESSAGES/django.po; do msgfmt --check-format --statistics -o $${po%.po}.mo $$po || exit; done

.venv/.installed: pyproject.toml requirements.txt | $(BIN)/uv
	$(INSTALL) --requirement requirements.txt --editable .
	$(BIN)/python -m compileall -q -j0 $(PACKAGES)
	@touch $@

$(BIN)/uv:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("FlexHub needs Python 3.11 or later. Name one: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check uv
