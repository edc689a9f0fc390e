#!/usr/bin/env bash
# Installs what the peer suite and the benchmark compare us with: Debian packages, moto as an S3 server, and MultiQC.
set -euo pipefail
scripts=$(cd "$(dirname "$0")" && pwd)
. "$scripts/debian-packages.sh"
. "$scripts/cached-installs.sh"

require_packages bbmap bcftools bwa bzip2 chromium dwgsim genometools gztool htslib-test isal libhts-dev libxml2-utils lz4 minimap2 mosdepth pbzip2 pigz samtools seqkit seqtk tabix time xz-utils zstd
python_environment moto "$scripts/moto-requirements.txt"
python_environment multiqc "$scripts/multiqc-requirements.txt"
