#!/bin/sh
# Runs a batch as N shards under GNU parallel, into JOBS.1.results ... JOBS.N.results. Run it again to resume.
#   parallel.sh JOBS N [OPTIONS FOR PARALLEL]
# To use other machines that see the same directory, add: --sshloginfile hosts --workdir .
set -eu
jobs=$1 shards=$2
shift 2
seq "$shards" | parallel --quote "$@" pilp batch "$jobs" --shard "{}/$shards" --threads 1 -o "$jobs.{}.results" --resume
