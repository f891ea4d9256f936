#!/usr/bin/env bash
# Runs a command with the PG variables set to a throwaway PostGIS server on loopback, then removes the server.
# Installs Debian's packages if they are missing.    Usage: scripts/with-postgis.sh dotnet test
set -euo pipefail

[ $# -gt 0 ] || { echo "Usage: $0 COMMAND..." >&2; exit 2; }

find_server() {
  local control version
  for control in /usr/share/postgresql/*/extension/postgis.control; do
    version=$(basename "$(dirname "$(dirname "$control")")")
    if [ -f "$control" ] && [ -x "/usr/lib/postgresql/$version/bin/initdb" ]; then
      bin=/usr/lib/postgresql/$version/bin
    fi
  done
}

bin=
find_server
if [ -z "$bin" ]; then
  as_root=(env DEBIAN_FRONTEND=noninteractive)
  [ "$(id -u)" -eq 0 ] || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" apt-get install -y -qq --no-install-recommends postgresql postgresql-postgis postgresql-postgis-scripts >&2
  find_server
  [ -n "$bin" ] || { echo "PostGIS could not be installed." >&2; exit 2; }
fi

# Whatever server the caller's variables name, the tests must not reach it.
unset "${!PG@}"
folder=$(mktemp -d /tmp/routescreen-postgis.XXXXXX)
server() {
  # PostgreSQL refuses to run as root.
  if [ "$(id -u)" -eq 0 ]; then (cd "$folder" && runuser -u postgres -- "$@"); else "$@"; fi
}
clean_up() {
  server "$bin/pg_ctl" -D "$folder/data" -m immediate stop >/dev/null 2>&1 || true
  rm -rf "$folder"
}
trap clean_up EXIT

password=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
echo "$password" > "$folder/password"
[ "$(id -u)" -ne 0 ] || chown -R postgres "$folder"
server "$bin/initdb" -D "$folder/data" -U routescreen --pwfile "$folder/password" -A scram-sha-256 -E UTF8 --locale C --no-sync >/dev/null

for attempt in 1 2 3 4 5; do
  port=$((20000 + RANDOM % 10000))
  options="-c listen_addresses=127.0.0.1 -c port=$port -c unix_socket_directories= -c fsync=off"
  server "$bin/pg_ctl" -D "$folder/data" -l "$folder/log" -o "$options" -w start >/dev/null 2>&1 && break
  [ "$attempt" -lt 5 ] || { cat "$folder/log" >&2; exit 2; }
done

export PGHOST=127.0.0.1 PGPORT=$port PGUSER=routescreen PGPASSWORD=$password PGDATABASE=routescreen_test
"$bin/createdb" "$PGDATABASE"
"$bin/psql" -X -q -v ON_ERROR_STOP=1 -c 'CREATE EXTENSION postgis'
"$@"
