#!/usr/bin/env bash
# Installs what the engine suite needs: everything in scripts/engines/, or the ones named.
set -euo pipefail
scripts=$(cd "$(dirname "$0")" && pwd)
. "$scripts/debian-packages.sh"
. "$scripts/cached-installs.sh"

# Every engine runs a job on CRAM. The pipelines align with minimap2, and their calls are compared with those of bcftools.
require_packages samtools minimap2 bcftools

[ $# -gt 0 ] || set -- $(basename -s .sh "$scripts"/engines/*.sh)
for engine in "$@"; do . "$scripts/engines/$engine.sh"; done
