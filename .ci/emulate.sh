#!/usr/bin/env bash
# Talks to an emulation on loopback with curl, as a real program would.
set -euo pipefail
set -m # without job control, a background process would ignore Ctrl-C
consens=$(cd "$(dirname "$0")/.." && pwd)/consens
scratch=$(mktemp -d)
pid=
trap 'kill $pid 2>/dev/null || true; rm -rf "$scratch"' EXIT
cd "$scratch"

start() {
  "$consens" emulate cell --port 0 --speed 20 --set channel=ideal --set "protocol=$1" --out "$1" >"$1.txt" 2>&1 &
  pid=$!
  for _ in $(seq 300); do
    url=$(sed -n 's/^Listening on //p' "$1.txt")
    [ -z "$url" ] || return 0
    sleep 0.1
  done
  cat "$1.txt"
  exit 1
}
stop() {
  kill -INT "$pid"
  wait "$pid" || true
  grep -q delay_mean_s "$1/metrics.json"
}
call() { curl -sS --noproxy '*' --max-time 60 "$@"; }
expect() { [ "$1" = "$2" ] || { echo "expected \"$2\" but got \"$1\""; exit 1; }; }
overwrite_then_read() {
  call -f -X PUT --data-binary old "$url/items/900"
  expect "$(call -f "$url/nodes/3/items/900")" old
  call -f -X PUT --data-binary new "$url/items/900"
  call -f -D headers "$url/nodes/3/items/900"
}

start consens-ir
expect "$(overwrite_then_read)" old
grep -qi '^consens-stale: true' headers
grep -qi '^consens-delay: 0\s*$' headers
stop consens-ir

start ir
expect "$(overwrite_then_read)" new
grep -qi '^consens-stale: false' headers
grep -Eqi '^consens-delay: [1-9][0-9]\.' headers
answers=$(call --parallel --parallel-immediate --parallel-max 200 --no-progress-meter "$url/nodes/[0-99]/items/900" "$url/nodes/[0-99]/items/900")
expect "$answers" "$(printf 'new%.0s' $(seq 200))"
call -f "$url/metrics" | grep -q '"queries"'
stop ir
echo "emulate: ConSens answered early with the old bytes, ir waited for the new, and 200 readers got theirs"
