WASM := scripts/wasm.sh
PORT ?= 8080
BINDGEN := --manifest-path scripts/bindgen/Cargo.toml

.PHONY: run dev dist test bench pictures lint test-rust test-browser

run: ## Install what is needed, build the page and serve it
	@scripts/setup.sh wasm
	$(WASM) trunk serve --release --port $(PORT) --dist target/serve --no-autoreload

dev: ## Serve a debug build, which is rebuilt and reloaded on each change
	@scripts/setup.sh dev
	$(WASM) trunk serve --features web --port $(PORT) --dist target/dev

dist: ## Write the static site to dist/
	@scripts/setup.sh wasm
	$(WASM) trunk build --release

test: lint test-rust test-browser ## Install what is needed and run every check

bench: dist ## Measure against the peers and check every answer; PLANTS="grid twin" keeps to some
	@scripts/setup.sh browser mata faudes
	cargo build --locked --release
	scripts/python.sh python bench/run.py $(PLANTS)

pictures: dist ## Take the manual's screenshots
	@scripts/setup.sh browser
	npx playwright test --config scripts/pictures/playwright.config.ts

lint:
	@scripts/setup.sh lint wasm browser python_lint
	cargo fmt --check
	cargo clippy --locked --all-targets -- -D warnings
	cargo clippy --locked --all-targets --features web -- -D warnings
	cargo clippy --locked --no-default-features -- -D warnings
	tree=$$(cargo tree --locked --no-default-features --edges normal) && ! echo "$$tree" | grep -E 'clap|indicatif'
	$(WASM) cargo clippy --locked --target wasm32-unknown-unknown --features web -- -D warnings
	cargo fmt $(BINDGEN) --check
	cargo clippy $(BINDGEN) --locked --target-dir target/bindgen -- -D warnings
	shellcheck .ci/run scripts/*.sh
	scripts/lint-workflows.sh
	npm run --silent lint
	scripts/python.sh ruff format --check bench
	scripts/python.sh ruff check bench
	scripts/python.sh mypy --config-file bench/pyproject.toml bench

test-rust:
	@scripts/setup.sh rust
	scripts/test-rust.sh

test-browser: dist
	@scripts/setup.sh browser
	npx playwright test
