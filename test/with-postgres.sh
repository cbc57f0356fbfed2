#!/bin/sh
# Runs a command beside a PostgreSQL server of its own, which lives in a temporary folder and opens no port.
set -eu
bin=$(ls -d /usr/lib/postgresql/*/bin | tail -1)
folder=$(mktemp -d)
as_server=
if [ "$(id -u)" = 0 ]; then
  # The server refuses to run as root.
  chown postgres "$folder"
  as_server="runuser -u postgres --"
fi
server() (cd "$folder" && program=$1 && shift && $as_server "$bin/$program" -D "$folder/data" "$@" > /dev/null)
trap 'server pg_ctl -m immediate stop || true; rm -rf "$folder"' EXIT
trap 'exit 130' INT TERM

server initdb -A trust -U postgres -E UTF8 --no-locale --no-sync
server pg_ctl -w -l "$folder/log" -o "-k $folder -c listen_addresses= -c fsync=off" start
TEST_POSTGRES=$folder "$@"
