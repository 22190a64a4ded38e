WASM := scripts/wasm.sh
PORT ?= 8080

.PHONY: run dist test bench lint test-rust test-browser

run: ## Install what is needed, build the page and serve it
	@scripts/setup.sh wasm
	$(WASM) trunk serve --release --port $(PORT) --dist target/serve --no-autoreload

dist: ## Write the static site to dist/
	@scripts/setup.sh wasm
	$(WASM) trunk build --release

test: lint test-rust test-browser ## Install what is needed and run every check

bench: dist ## Measure against the peers and check every answer; PLANTS="grid twin" keeps to some
	@scripts/setup.sh browser mata
	cargo build --locked --release
	scripts/python.sh python bench/run.py $(PLANTS)

lint:
	@scripts/setup.sh lint wasm browser python_lint
	cargo fmt --check
	cargo clippy --locked --all-targets -- -D warnings
	cargo clippy --locked --all-targets --features web -- -D warnings
	$(WASM) cargo clippy --locked --target wasm32-unknown-unknown --features web -- -D warnings
	shellcheck .ci/run scripts/*.sh
	npm run --silent lint
	scripts/python.sh ruff format --check bench
	scripts/python.sh ruff check bench
	scripts/python.sh mypy --config-file bench/pyproject.toml bench

test-rust:
	@scripts/setup.sh rust
	cargo test --locked

test-browser: dist
	@scripts/setup.sh browser
	npx playwright test
