#!/usr/bin/env bash
# What one candidate costs: the fast validator on one and two workers, the plain validator, and PIT's time for
# one mutant, on a typical and a hard class of Apache Commons Text and their tests. Run `make bench` on an idle machine.
# The raw results stay in build/speed.
set -euo pipefail
cd "$(dirname "$0")/../.."
export LC_ALL=C.UTF-8

# An eighth of PIT's default, under which mutants that never end would take most of its time.
readonly PIT_PATIENCE_MS=500
readonly FAST_BUDGET=${FAST_BUDGET:-5m} PLAIN_BUDGET=${PLAIN_BUDGET:-60s}

jelixir=$PWD/build/jelixir
results=$PWD/build/speed
jdk=${JAVA_HOME:+$JAVA_HOME/bin/}
jars=$(scripts/classpath.sh scripts/speed/pom.xml | tr : '\n')

die() {
    echo "make bench: $*" >&2
    exit 1
}

# A class path of the fetched jars whose paths match the pattern.
jars_matching() {
    grep -E "$1" <<<"$jars" | paste -sd :
}

libraries=$(jars_matching '/(junit|opentest4j|apiguardian|assertj|commons-lang3)/')

unpack() {
    rm -rf "$work"
    mkdir -p "$work/project"
    cd "$work"
    unzip -q "$(jars_matching '[0-9]-sources\.jar$')" 'org/*' -d project/src
    unzip -q "$(jars_matching 'test-sources\.jar$')" "${file%.java}Test.java" -d project/tests
}

# PIT needs tests that pass, so this comes before the fault. Prints the mutants and the seconds that they took.
measure_pit() {
    "${jdk}javac" -g -nowarn -encoding ISO-8859-1 -d classes -cp "$libraries" -sourcepath project/src \
        "project/tests/${file%.java}Test.java" >pit.log 2>&1 || die "the subject does not compile; see $work/pit.log"
    local pit
    pit=$(grep -v 'sources\.jar$' <<<"$jars" | paste -sd :)
    "${jdk}java" -cp "$pit" org.pitest.mutationtest.commandline.MutationCoverageReport \
        --classPath "$work/classes,${libraries//:/,},$(jars_matching pitest-junit5)" --includeLaunchClasspath=false \
        --targetClasses "$class" --targetTests "${class}Test" --sourceDirs project/src --threads 1 \
        --timeoutConst "$PIT_PATIENCE_MS" \
        --reportDir pit --outputFormats CSV >>pit.log 2>&1 || die "PIT failed; see $work/pit.log"
    # Like stats.seconds.search, this leaves out the first run of the tests, for coverage.
    awk '/run mutation analysis/ {
             for (i = 2; i <= NF; i++) seconds += $i ~ /^minute/ ? 60 * $(i - 1) : $i ~ /^second/ ? $(i - 1) : 0
         }
         END { print mutants, seconds }' mutants="$(grep -vc ,NO_COVERAGE, pit/mutations.csv)" pit.log
}

put_fault_in() {
    local source
    source=$(<"project/src/$file")
    [[ $source == *"$right"* ]] || die "the line for the fault is not in $file"
    printf '%s\n' "${source/"$right"/"$wrong"}" >"project/src/$file"
}

# measure_jelixir NAME FLAG...: prints the candidates that got a verdict and the seconds of search.
measure_jelixir() {
    local status=0
    XDG_CACHE_HOME=$work/cache "$jelixir" repair project --src src --tests tests --classpath "$libraries" \
        --encoding ISO-8859-1 --no-history --exhaustive --format json "${@:2}" >"$1.json" 2>"$1.log" || status=$?
    ((status <= 1)) || die "jelixir ended with $status; see $work/$1.log"
    jq -er '.stats | select(.validated > 0) | "\(.validated) \(.seconds.search)"' "$1.json" ||
        die "no candidate got a verdict; see $work/$1.log"
}

# row LABEL COMMAND...
row() {
    local figures
    echo "Measuring $1" >&2
    figures=$("${@:2}")
    printf '%s\t%s\n' "$1" "${figures/ /$'\t'}" >>figures.tsv
}

# report KIND
report() {
    echo
    echo "$1: $class; $(nproc) cores of$(grep -m 1 '^model name' /proc/cpuinfo | cut -d: -f2); $("${jdk}javac" -version 2>&1)"
    awk -F '\t' '
        BEGIN { printf "%-14s %10s %9s %10s\n", "", "candidates", "seconds", "ms each" }
        { each[NR] = 1000 * $3 / $2; printf "%-14s %10d %9.1f %10.3f\n", $1, $2, $3, each[NR] }
        END {
            printf "\nOn one job, fast is %.0f times as quick as plain, and %.0f times as quick as PIT.\n",
                each[2] / each[3], each[1] / each[3]
            printf "Two jobs are %.2f times as quick as one.\n", each[3] / each[4]
        }' figures.tsv
    echo "$(grep -c ,TIMED_OUT, pit/mutations.csv) of PIT's mutants never ended, and each cost it $PIT_PATIENCE_MS ms and a new JVM."
    if jq -e --arg right "$right" '.patches[0].diff // "" | contains($right)' fast-1.json >/dev/null; then
        echo "The first patch restores the original line."
    else
        echo "The first patch, if any, is not the original line; see $work/fast-1.json."
    fi
}

# subject KIND CLASS RIGHT WRONG: the fault is that text of the class, replaced.
subject() {
    local work=$results/$1 class=org.apache.commons.text.$2 right=$3 wrong=$4
    local file=${class//.//}.java
    unpack
    row "PIT, 1 thread" measure_pit
    put_fault_in
    row "plain, 1 job" measure_jelixir plain --jobs 1 --validator plain --timeout "$PLAIN_BUDGET"
    row "fast, 1 job" measure_jelixir fast-1 --jobs 1 --timeout "$FAST_BUDGET"
    row "fast, 2 jobs" measure_jelixir fast-2 --jobs 2 --timeout "$FAST_BUDGET"
    report "$1"
}

subject typical StringTokenizer 'workArea.append(srcChars, pos, trimmedLen);' 'workArea.append(srcChars, start, trimmedLen);'
# One loop that compiles patterns and fills a buffer, which a wrong candidate may never leave.
subject hard WordUtils 'offset += wrapLength;' 'offset += wrapLength + 1;'
