#!/bin/sh
# Makes a venue with "gavel init", and moves it onto the hosts in the venue.json beside this script. Needs jq and openssl.
set -eu
[ $# -ge 1 ] || { echo "usage: $0 DIR [--chain FILE]... [--date YYYY-MM-DD]" >&2; exit 2; }
umask 077

folder=$1
uncommented() { sed '/^ *\/\//d' "$1"; }
plan=$(uncommented "$(dirname "$0")/venue.json" | jq -c .)
hosts=$(printf %s "$plan" | jq -c '[.engines[0].replicas[].recoveryHost]')

# rewrite FILE FILTER [JQ OPTION]...
rewrite() {
  file=$folder/$1
  shift
  uncommented "$file" | jq --argjson plan "$plan" --argjson hosts "$hosts" "$@" >"$file.new"
  mv "$file.new" "$file"
}

gavel init "$@" --engines 1 --replicas 3 --gateways 2 >/dev/null

# Prometheus scrapes each host's dashboard, and its token must not cross the network in the clear.
openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 365 -subj /CN=gavel \
  -addext "subjectAltName=$(printf %s "$hosts" | jq -r 'map("IP:" + .) | join(",")')" \
  -keyout "$folder/dashboard.key" -out "$folder/dashboard.pem"

rewrite venue.json '
  def host_of($id): $plan.gateways[] | select(.id == $id) | .link | split(":")[0];
  .engines = [$plan.engines[0] + {classes: .engines[0].classes}]
  | .gateways = $plan.gateways
  | .ports[] |= (.listen = host_of(.gateway) + ":" + (.listen | split(":")[1]))
  | .dashboard += {listen: "0.0.0.0:30080", tls: {certificate: "dashboard.pem", key: "dashboard.key"}}'

for access in access.json bots/access.json; do
  rewrite $access '
    ([$venue[0].ports[].listen | split(":") | {(.[1]): .[0]}] | add) as $host_of
    | .ports[] |= (.host = $host_of[.port | tostring])
    | .feeds[].interface = $hosts[0]
    | (.feeds[] | select(.recovery)) |=
        (.recovery.host = $hosts[0] | .standbyRecovery = [{host: $hosts[1:][], port: .recovery.port}])
    | if .dashboard then .dashboard.url = "https://\($hosts[0]):30080" else . end' --slurpfile venue "$folder/venue.json"
done

gavel check "$folder"
