#!/usr/bin/env bash
# Usage: fuzz.sh BUILD-FOLDER SECONDS [TARGET...]
# Runs each target of tests/fuzz/fuzz.c for that long. What it learns, and any input that breaks it, stays in the folder.
set -euo pipefail
cd "$(dirname "$0")/.."

build=$1
seconds=$2
targets=("${@:3}")
((${#targets[@]} > 0)) || targets=(source diff report lists stored shard settings)

# seed TARGET FOLDER
seed() {
    case $1 in
    source) cp tests/schemas/syntax/*.java "$2" ;;
    report) cp tests/reports/* "$2" ;;
    stored) cp data/default.weights "$2" && for file in data/{paper,edits}.{model,table} data/runs.table; do { head -n 7 "$file" && tail -n 3 "$file" | head -n 2 && echo end; } >"$2/${file##*/}"; done ;;
    *) cp tests/fuzz/"$1"/* "$2" ;;
    esac
}

status=0
for target in "${targets[@]}"; do
    corpus=$build/corpus/$target
    mkdir -p "$corpus"
    seed "$target" "$corpus"
    FUZZ_TARGET=$target G_SLICE=always-malloc G_DEBUG=fatal-criticals "$build/tests/fuzz" "$corpus" -max_len=4096 \
        -max_total_time="$seconds" -timeout=10 -artifact_prefix="$build/$target-" >"$build/$target.log" 2>&1 || status=1
    echo "$target: $(grep -aE '^(Done|SUMMARY)' "$build/$target.log" || echo "see $build/$target.log")"
done
exit $status
