#!/usr/bin/env bash
# Starts Azurite and some silos on loopback, or stops them. State and logs are in .cluster/, or in SDDF_CLUSTER_DIR.
#   eval "$(scripts/cluster.sh start 2)"     # also sets SDDF_STORAGE
#   scripts/cluster.sh stop
set -euo pipefail
cd -P "$(dirname "$0")/.."
state=${SDDF_CLUSTER_DIR:-$PWD/.cluster}

# A process id may have been reused since it was recorded, so the command is checked too.
alive() { ps -p "$1" -o stat=,args= 2>/dev/null | grep -v '^Z' | grep -qE 'Sddf\.Silo|azurite'; }

stop() {
  for kind in silo azurite; do
    pids=$(cat "$state/$kind"*.pid 2>/dev/null || true)
    for pid in $pids; do alive "$pid" && kill "$pid"; done
    for pid in $pids; do while alive "$pid"; do sleep 0.2; done; done
    rm -f "$state/$kind"*.pid
  done
}

launch() { # name, the line that says it is ready, command
  local name=$1 ready=$2
  shift 2
  nohup "$@" >"$state/$name.log" 2>&1 </dev/null &
  echo $! >"$state/$name.pid"
  until grep -qs "$ready" "$state/$name.log"; do
    kill -0 $! 2>/dev/null || { cat "$state/$name.log" >&2; stop; exit 1; }
    sleep 0.2
  done
}

# Closing a connection from the port keeps it from being given away, as in src/Hosting/FreePorts.cs.
free_port() {
  node -e '
    const server = net.createServer(caller => { caller.end(); server.close(); });
    server.listen(0, "127.0.0.1", () => {
      console.log(String(server.address().port));
      net.connect(server.address().port, "127.0.0.1").resume();
    });'
}

start() {
  [[ $1 =~ ^[1-9]?[0-9]$ ]] || { echo "The number of silos is '$1'; it must be 0 to 99." >&2; exit 2; }
  stop
  # Azurite's own key is public, so this cluster has one that no other user can read.
  mkdir -p "$state/storage"
  chmod 700 "$state"
  [ -s "$state/key" ] || node -p 'crypto.randomBytes(64).toString("base64")' >"$state/key"
  local key
  key=$(cat "$state/key")
  export AZURITE_ACCOUNTS=devstoreaccount1:$key
  rm -f "$state"/*.log
  [ -d node_modules/azurite ] || npm ci --ignore-scripts >&2
  silo=${SDDF_SILO_DLL:-src/Silo/bin/Release/net10.0/Sddf.Silo.dll}
  [ -n "${SDDF_SILO_DLL:-}" ] || [ "$1" = 0 ] || dotnet build src/Silo -c Release -v quiet --nologo >&2
  launch azurite 'Table service is successfully' node node_modules/azurite/dist/src/azurite.js \
    --silent --disableTelemetry --skipApiVersionCheck \
    --location "$state/storage" --blobPort 0 --queuePort 0 --tablePort "$(free_port)"
  endpoint() { sed -n "s/.*$1 service is successfully listening at //p" "$state/azurite.log"; }
  export SDDF_STORAGE="DefaultEndpointsProtocol=http;AccountName=devstoreaccount1;AccountKey=$key"
  SDDF_STORAGE+=";BlobEndpoint=$(endpoint Blob)/devstoreaccount1;TableEndpoint=$(endpoint Table)/devstoreaccount1"
  for n in $(seq "$1"); do launch "silo-$n" 'is ready' dotnet "$silo"; done
  echo "Azurite and $1 silos are running. Logs are in $state." >&2
  echo "export SDDF_STORAGE='$SDDF_STORAGE'"
}

case ${1:-} in
  start) start "${2:-2}" ;;
  stop) stop ;;
  *) echo "Usage: scripts/cluster.sh start [SILOS] | stop" >&2; exit 2 ;;
esac
