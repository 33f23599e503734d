# shellcheck shell=bash
export RUNS=$SANDBOX/runs
mkdir "$RUNS"

# build_runs TESTS [ARGUMENT...]: the tests that the build runs in all during a repair.
build_runs() {
    : >"$RUNS/log"
    repairs_to 'load <= limit' shop.GateTest#atLimit --allow-write "$RUNS" "${@:2}"
    assert_equal "$1" "$(sort "$RUNS/log" | xargs)"
}

build_runs "far gate gate near near"
# The first run is in the cache now.
build_runs "far gate near" --confirm all

rm pom.xml
needs "${GRADLE:-gradle9}"
build_runs "far gate gate near near"
