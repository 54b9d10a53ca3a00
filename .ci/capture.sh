#!/usr/bin/env bash
# Wireshark's tshark must read a capture without complaint, and count what the simulator counts.
set -euo pipefail
consens=$(cd "$(dirname "$0")/.." && pwd)/consens
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

"$consens" run aodv-cbr --set mac.rts=true --set mac.rts-threshold=200B --set duration=60s --quiet --out run --pcap frames.pcap >/dev/null
tshark -r frames.pcap -o wlan.check_checksum:TRUE -o ip.check_checksum:TRUE -T fields -E separator=, \
  -e wlan.fcs.status -e aodv.type -e ip.checksum.status -e _ws.malformed >frames.csv 2>/dev/null
ours=$(awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == "frames_sent") c = i } NR == 2 { print $c }' run/runs.csv)
awk -F, -v ours="$ours" '
  $1 != 1 || $3 == "0" || $4 != "" { bad++ }
  { aodv[$2]++ }
  END {
    printf "capture: %d frames (we count %d), %d bad, %d RREQ, %d RREP, %d RERR\n", NR, ours, bad, aodv[1], aodv[2], aodv[3]
    exit !(NR == ours && !bad && aodv[1] && aodv[2] && aodv[3])
  }' frames.csv
