#!/usr/bin/env bash
# Installs what the engine suite needs: everything in scripts/engines/, or the ones named.
set -euo pipefail
scripts=$(cd "$(dirname "$0")" && pwd)
. "$scripts/debian-packages.sh"
. "$scripts/cached-installs.sh"

# Every engine runs a job on CRAM.
require_packages samtools

[ $# -gt 0 ] || set -- $(basename -s .sh "$scripts"/engines/*.sh)
for engine in "$@"; do . "$scripts/engines/$engine.sh"; done
