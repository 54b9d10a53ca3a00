#!/usr/bin/env bash
# Tries an unpacked archive's launcher in odd surroundings, and its submissions to another cluster with a mock of Slurm.
set -euo pipefail
home=$1
consens=$home/bin/consens
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
fail() { echo "launchers: $1" >&2; exit 1; }
archives() { stat -c '%n %i %z' "$home"/lib/*.jsa; }

touch -d tomorrow "$home/lib/consens.jar"
TZ=UTC0 "$consens" --version >/dev/null
before=$(archives)
TZ=JST-9 "$consens" --version >/dev/null
[ "$(archives)" = "$before" ] || fail "the class archive was built again"

CONSENS_OPTS=-XX:+UseSerialGC "$consens" --version >/dev/null || fail "another collector is refused"
if CONSENS_OPTS=-Xmz2g "$consens" --version >/dev/null 2>&1; then fail "a mistyped option is swallowed"; fi

printf '%s\n' 'nodes = 2' 'duration = 100' '[[variant]]' 'name = "Größe"' >small.toml
LC_ALL=C "$consens" run small.toml --set variant=Größe --quiet --out c >/dev/null 2>&1 || fail "the locale C garbles names"

mkdir mock
printf '%s\n' '#!/bin/sh' 'echo "MaxArraySize = 1001"' >mock/scontrol
printf '%s\n' '#!/bin/sh' 'echo call >>submissions; echo "7;far"' >mock/sbatch
printf '%s\n' '#!/bin/sh' 'case "$*" in *--clusters=far*) printf "CLUSTER: far\n7 0\n7 1\n" ;; esac' >mock/squeue
chmod +x mock/*
for tasks in 2 2 3; do
  PATH=$scratch/mock:$PATH "$consens" run small.toml --runs 4 --slurm --slurm-tasks "$tasks" --sbatch=--clusters=far --out far >/dev/null 2>&1
done
[ "$(wc -l <submissions)" = 1 ] || fail "tasks that wait on another cluster were submitted again"
