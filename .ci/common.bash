# What the tests of sweeps share. They source this file.
# shellcheck shell=bash

consens=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)/consens
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit

# 320 runs of a few milliseconds each, so that a kill often lands while a file is being written.
sweep=("$consens" run cell --set nodes=10 --set duration=4000s --set warmup=1000s --runs 20
  --sweep "protocol=ir,ir-mdt,uir,uir-mdt,consens-ir,consens-ir-mdt,consens-uir,consens-uir-mdt"
  --sweep "channel=ideal,radio")

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# The sweep left alone, which every other way of running it must equal.
make_reference() {
  "${sweep[@]}" --out reference >reference.log 2>&1 || fail "$(cat reference.log)"
}

assert_same_runs() {
  cmp reference/runs.csv "$1/runs.csv" || fail "$2 gives another runs.csv"
  echo "ok: $2"
}

count_runs() {
  find "$1/runs" -name '*[0-9].json' 2>/dev/null | wc -l
}

await() {
  local deadline=$((SECONDS + 60))
  until "$@"; do
    [ "$SECONDS" -lt "$deadline" ] || fail "gave up waiting for: $*"
    sleep 0.05
  done
}
