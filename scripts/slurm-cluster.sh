#!/usr/bin/env bash
# Usage: slurm-cluster.sh start|stop FOLDER
# A Slurm cluster of this machine alone, for trying `jelixir bench --slurm`. Debian's munged, slurmctld and slurmd
# run as the calling user and keep everything in FOLDER. Use it with SLURM_CONF=FOLDER/slurm.conf.
set -euo pipefail
PATH=$PATH:/usr/sbin

[[ $# == 2 && $1 =~ ^(start|stop)$ ]] || {
    echo "Usage: $0 start|stop FOLDER" >&2
    exit 2
}
folder=$(realpath --canonicalize-missing "$2")
export SLURM_CONF=$folder/slurm.conf

# wait_for COMMAND...
wait_for() {
    local deadline=$((SECONDS + 60))
    until "$@"; do
        ((SECONDS < deadline)) || return 1
        sleep 0.2
    done
}

is_gone() {
    [[ ! $(ps -o state= -p "$1") =~ [RSDT] ]]
}

has_no_job() {
    [[ -z $(squeue --noheader 2>/dev/null) ]]
}

is_ready() {
    [[ $(sinfo --noheader --format=%T 2>/dev/null) == idle ]]
}

stop() {
    local file pid
    if [[ -f $folder/slurmctld.pid ]]; then
        scancel --user "$(id -un)" || true
        wait_for has_no_job || true
    fi
    for file in "$folder"/{slurmd,slurmctld,munged}.pid; do
        pid=$(cat "$file" 2>/dev/null) || continue
        kill "$pid" 2>/dev/null || continue
        wait_for is_gone "$pid"
    done
}

# The first of two free ports in a row, below those that the kernel hands out.
free_ports() {
    local port
    while port=$((20000 + RANDOM % 10000)); do
        grep -qE ":($(printf '%04X|%04X' $port $((port + 1)))) " /proc/net/tcp* || break
    done
    echo "$port"
}

write_configuration() {
    local host port
    host=$(uname -n)
    port=$(free_ports)
    cat >"$SLURM_CONF" <<EOF
ClusterName=local
SlurmctldHost=${host%%.*}(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthType=auth/munge
CredType=cred/munge
AuthInfo=socket=$folder/munge.socket
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
SlurmctldLogFile=$folder/slurmctld.log
SlurmdLogFile=$folder/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=node NodeHostname=${host%%.*} NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=node Default=YES State=UP
EOF
    # Nothing here needs control groups, which a container may not offer.
    echo CgroupPlugin=cgroup/v1 >"$folder/cgroup.conf"
}

start() {
    mkdir -p "$folder"/{state,spool}
    write_configuration
    mungekey --create --force --keyfile "$folder/munge.key"
    munged --force --key-file "$folder/munge.key" --socket "$folder/munge.socket" --pid-file "$folder/munged.pid" \
        --log-file "$folder/munged.log" --seed-file "$folder/munged.seed" 2>/dev/null
    slurmctld -c
    slurmd -N node
    wait_for is_ready || {
        tail -n 20 "$folder"/*.log >&2
        stop
        echo "The cluster did not start. The logs above are in $folder." >&2
        exit 1
    }
    echo "export SLURM_CONF=$SLURM_CONF"
}

"$1"
