#!/usr/bin/env bash
# Installs the Debian packages that the peer suite and the benchmark compare us with.
set -euo pipefail
. "$(dirname "$0")/debian-packages.sh"

require_packages bbmap bzip2 gztool isal lz4 pbzip2 pigz samtools seqkit seqtk tabix time zstd
