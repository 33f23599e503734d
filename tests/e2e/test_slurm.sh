#!/usr/bin/env bash
# bench --slurm on a real cluster of this machine, with one task killed part-way.
# shellcheck source=till.sh
source "$(dirname "$0")/till.sh"

make_till till 4
cd "$WORK"
printf '%s\n' "${PROJECT[@]}" --at $TILL:5 >flags
sed 's/price > limit/price >= limit/' till/$TILL | diff -u --label a/$TILL --label b/$TILL till/$TILL - >fix.diff || true
# The second repair waits for this report, which makes it easy to catch.
mkfifo report.txt
printf '%s\t%s\t%s\t%s\t%s\n' name folder flags_file reference report \
    first till flags fix.diff - second till flags fix.diff report.txt third till flags fix.diff - >bugs.tsv
bench=(bench bugs.tsv --results "it's 100%" --preset paper --jobs 1 --format json)

export SLURM_CONF=$SANDBOX/cluster/slurm.conf
trap '"$ROOT/scripts/slurm-cluster.sh" stop "$SANDBOX/cluster"; rm -rf "$SANDBOX"' EXIT
"$ROOT/scripts/slurm-cluster.sh" start "$SANDBOX/cluster"

expect 2 "${bench[@]}" --slurm --slurm-arg=--partition=absent
assert_contains "$ERR" "sbatch refused the job"
expect 2 "${bench[@]}" --slurm --shard 1/2

# Only with an accounting database does Slurm know several clusters. So these add what it then prints, and
# squeue finds nothing unless it is asked about the job's cluster.
mkdir bin
cat >bin/sbatch <<EOF
#!/bin/sh
job=\$($(command -v sbatch) "\$@") && echo "\$job;far"
EOF
cat >bin/squeue <<EOF
#!/bin/bash
[[ \${*: -2} == "--clusters far" ]] || exit 0
echo "CLUSTER: far"
exec $(command -v squeue) "\${@:1:\$#-2}"
EOF
chmod +x bin/*
# What people set for their own use of squeue would hide the job.
elsewhere=(env "PATH=$WORK/bin:$PATH" SQUEUE_STATES=SUSPENDED SQUEUE_NAMES=other)

is_waiting_for_report() {
    pgrep -f "^$(realpath "$JELIXIR") repair .*$(realpath "$WORK")/report.txt" >/dev/null
}
"${elsewhere[@]}" "$JELIXIR" "${bench[@]}" --slurm >"$OUT" 2>"$ERR" &
eventually is_waiting_for_report

# The job outlives the command that waits for it, and the next one takes it up.
kill $!
wait $! || true
job=$(cut -d ";" -f 1 "it's 100%/slurm/job")
"${elsewhere[@]}" "$JELIXIR" "${bench[@]}" --slurm >"$OUT" 2>"$ERR" &
eventually grep -q "Waiting for job $job" "$ERR"
echo "The fee is wrong at the limit" >report.new
mv report.new report.txt
scancel "${job}_2"
wait $! || fail "the benchmark failed"

assert_equal 1 "$(grep -c 'Submitted job' "$ERR")"
assert_contains "$ERR" "with the tasks 2."
assert_json '[.bugs[] | .name + " " + .verdict] == ["first identical", "second identical", "third identical"]'

# The results are those of a plain run, which therefore has nothing left to do.
expect 0 "${bench[@]}"
assert_lacks "$ERR" Repairing
assert_json '.total.correct == 3'
