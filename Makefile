# Each target sets up what it needs in .venv. Only Python 3.11 or later must be there.
PYTHON ?= python3
BIN = .venv/bin

demo: .venv/.run
	$(BIN)/nwrcast render samples/puerto-rico/2-warning.txt --office SJU --out out/demo

drill: .venv/.run
	$(BIN)/nwrcast station --office SJU --state out/drill-$$(date +%Y%m%d-%H%M%S) \
		--practice --drill samples/puerto-rico --console

test: .venv/.test
	$(BIN)/pytest --numprocesses 4 --dist loadfile --no-loadscope-reorder

lint: .venv/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

.venv/.%: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[$*]'
	@touch $@

.PHONY: demo drill test lint
