PYTHON ?= python3
BIN = .venv/bin
PYTEST = $(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist worksteal

# Or every server and command that a test starts would compile its modules again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run kernel test test-all test-wheel lint validation bench requirements

run: .venv/installed
	$(BIN)/python -m core serve

kernel: .venv/installed
	SEAROOM_HOME=.test_cache $(BIN)/python -m tests.compile_kernel

test: kernel
	$(PYTEST) -m "not thorough"

test-all: kernel
	$(PYTEST)

test-wheel: .venv/installed
	$(BIN)/python -m tests.installed

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

validation: .venv/installed
	$(BIN)/python -m tools.validation

bench: .venv/installed .venv-peers/installed
	$(BIN)/python -m benchmarks

requirements: .venv/installed
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate --group dev pyproject.toml -o requirements.txt

# uv is many times quicker than pip, but does not read pip's settings, such as a mirror.
.venv/installed: requirements.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint requirements.txt uv
	$(BIN)/uv pip install --quiet --python .venv -r requirements.txt || $(BIN)/python -m pip install --quiet -r requirements.txt
	touch $@

# The peers pin other versions than ours, so they get an environment of their own.
.venv-peers/installed: pyproject.toml
	$(PYTHON) -m venv .venv-peers
	.venv-peers/bin/python -m pip install --quiet "pip>=25.1"
	.venv-peers/bin/python -m pip install --quiet --group peers
	touch $@
