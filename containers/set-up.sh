#!/bin/sh
# Runs inside the image, for the Dockerfile and the Apptainer definition alike: puts the executables that lie
# beside it on PATH, and installs what they and the workflow engines need.
set -eu
folder=$(dirname "$0")

# The image runs under any uid, whatever the umask of the checkout was.
chmod 755 "$folder" "$folder"/*.cjs
for bundle in "$folder"/*.cjs; do
  ln -s "$bundle" "/usr/local/bin/$(basename "$bundle" .cjs)"
done

# Nextflow runs each task in bash, and measures it with ps. CRAM is read through samtools.
packages='bash procps samtools'

apt-get -qq update
DEBIAN_FRONTEND=noninteractive apt-get -qq install -y --no-install-recommends $packages
apt-get clean
rm -rf /var/lib/apt/lists/* "$0"
