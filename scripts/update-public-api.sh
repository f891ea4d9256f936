#!/usr/bin/env bash
# Rewrites each PublicAPI.Unshipped.txt from the code. PublicAPI.Shipped.txt is a promise, and is only ever added to.
set -euo pipefail
cd "$(dirname "$0")/.."
for file in src/*/PublicAPI.Unshipped.txt; do
  echo "#nullable enable" >"$file"
done
log=$(dotnet build src/RouteScreen.Cli -p:TreatWarningsAsErrors=false -p:NoWarn= -v quiet)
for project in src/RouteScreen.*/; do
  { grep -F "$project" <<<"$log" || true; } | sed -n "s/.*RS0016: Symbol '\(.*\)' is not part of the declared public API.*/\1/p" \
    | LC_ALL=C sort -u >>"${project}PublicAPI.Unshipped.txt"
done
