# The recipes turn z3 on. Without its library: just features="" test
features := "--features z3"

# Verify every spec
verify:
    cargo run --release {{features}} -- verify specs/*.yaml {{ if features == "" { "" } else { "specs/z3/*.yaml" } }}

# Run the tests
test:
    cargo test --workspace --features page {{features}}

# Show what each pending snapshot does to the languages, then review it
review:
    #!/usr/bin/env bash
    set -euo pipefail
    command -v cargo-insta > /dev/null || cargo install --locked cargo-insta
    # A changed snapshot is saved for review and fails nothing. A build error or a failing spec stops the recipe.
    INSTA_UPDATE=new INSTA_FORCE_PASS=1 cargo test {{features}} --test workbench -- each_spec_matches_its_snapshot
    shopt -s nullglob
    for pending in snapshots/*.snap.new; do
        echo "== ${pending%.new}"
        if [ -f "${pending%.new}" ]; then
            cargo run --quiet {{features}} -- diff "${pending%.new}" "$pending" || [ $? -eq 1 ]
        else
            echo "new"
        fi
    done
    if [ -t 0 ] && [ -n "${pending:-}" ]; then read -r -p "Press Enter to review. "; fi
    cargo insta review

# Check the formatting and the lints
lint:
    cargo fmt --all --check
    cargo clippy --workspace --all-targets -- -D warnings
    cargo clippy --workspace --all-targets --features page {{features}} -- -D warnings

# Check the Coq proof, and build target/proofs/verified-check from it
prove:
    proofs/build

# Build the page for browsers as one file, target/web/index.html
web:
    web/build

# Build the page, lint it, and test it in Chromium
web-test:
    web/check

# Measure the page's size, its start and its time to a verdict
web-bench: web
    cd web && npm run --silent bench

# Run all that CI runs
ci:
    .ci/run

# Measure against foma, Mata and regex-automata. WORKBENCH_SHARED names the folder that holds bench/ and boolean/
bench *arguments:
    benches/run compare {{arguments}}

# Compare regex sizes with automata-lib and pyformlang
sizes:
    benches/run sizes

# Fuzz one target of fuzz/ for some seconds
fuzz target seconds="180":
    fuzz/run {{target}} {{seconds}}

# Mutate the checker. Its tests must catch every mutant but the harmless ones that are listed
mutants:
    #!/usr/bin/env bash
    set -euo pipefail
    command -v cargo-mutants > /dev/null || cargo install --locked cargo-mutants
    # 2 and 3 say that some mutants survived or hung.
    cargo mutants --package automata-workbench-check --output target --timeout 30 -- --tests || [[ $? == [23] ]]
    diff <(grep '^checker' checker/tests/survivors.txt | sort) <(sed -E 's/:[0-9]+:[0-9]+//' target/mutants.out/missed.txt | sort)
