#!/usr/bin/env bash
# Installs what the peer suite and the benchmark compare us with: Debian packages, and moto as an S3 server.
set -euo pipefail
scripts=$(cd "$(dirname "$0")" && pwd)
. "$scripts/debian-packages.sh"
. "$scripts/cached-installs.sh"

require_packages bbmap bzip2 gztool isal lz4 pbzip2 pigz samtools seqkit seqtk tabix time zstd
python_environment moto "$scripts/moto-requirements.txt"
