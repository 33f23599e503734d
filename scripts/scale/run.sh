#!/usr/bin/env bash
# Whether time and memory grow with the size of a project: one repair of a generated project of 100,000 lines and
# 2,000 tests, and one of ten times that. Run `make bench-scale` on an idle machine. The projects stay in build/scale.
set -euo pipefail
cd "$(dirname "$0")/../.."

jelixir=$PWD/build/jelixir
work=$PWD/build/scale
junit=$(scripts/classpath.sh tests/bench/pom.xml)
readonly SMALL=${SMALL:-200}

# The resident kilobytes of a process and all below it.
family_memory() {
    ps -e -o pid=,ppid=,rss= | awk -v top="$1" '
        { parent[$1] = $2; size[$1] = $3 }
        END { for (p in size) { for (q = p; q > 1 && q != top; q = parent[q]); if (q == top) sum += size[p] } print sum + 0 }'
}

# measure CLASSES: prints lines, tests, seconds in all and by phase, and peak megabytes.
measure() {
    local project=$work/$1 peak=0 now
    mkdir -p "$project"
    awk -v classes="$1" -v folder="$project" -f scripts/scale/generate.awk
    XDG_CACHE_HOME=$work/cache "$jelixir" repair "$project" --src src --tests test --classpath "$junit" --timeout 1h \
        --format json >"$project.json" 2>"$project.log" &
    while kill -0 $! 2>/dev/null; do
        now=$(family_memory $!)
        peak=$((now > peak ? now : peak))
        sleep 0.5
    done
    if ! wait $! || ! jq -e '.patches[0].diff | contains("value >= limit")' "$project.json" >/dev/null; then
        echo "make bench-scale: the fault was not repaired; see $project.log" >&2
        return 1
    fi
    echo "$(find "$project/src" -name '*.java' -exec cat {} + | wc -l) $(grep -rh @Test "$project/test" | wc -l)" \
        "$(jq -r '.stats.seconds | "\(add) \(.build) \(.locate) \(.search) \(.confirm)"' "$project.json") $((peak / 1024))"
}

rm -rf "$work"
{ measure "$SMALL" && measure $((10 * SMALL)); } | awk '
    BEGIN { format = "%9s %7s %8s %7s %7s %7s %8s %7s\n"
            printf format, "lines", "tests", "seconds", "build", "locate", "search", "confirm", "MB" }
    { printf "%9d %7d %8.1f %7.1f %7.1f %7.1f %8.1f %7d\n", $1, $2, $3, $4, $5, $6, $7, $8
      lines[NR] = $1; time[NR] = $3; memory[NR] = $8 }
    END { if (NR == 2) printf "\n%.1f times the lines took %.1f times the time and %.1f times the memory.\n",
              lines[2] / lines[1], time[2] / time[1], memory[2] / memory[1] }'
