# An image builder, a runtime, and the files of a minimal Debian: with Node 24 they stand in for the image's base.
. "$scripts/engines/node.sh"
require_packages buildah crun mmdebstrap charliecloud-runtime

# The release and the apt sources are this machine's, so an image on this base is not one to publish.
bootstrap_debian() {
  local file sources=()
  for file in /etc/apt/sources.list /etc/apt/sources.list.d/*.{list,sources}; do
    [ ! -s "$file" ] || sources+=("$file")
  done
  mmdebstrap --quiet --variant=apt \
    --dpkgopt=force-unsafe-io --dpkgopt='path-exclude=/usr/share/doc/*' --dpkgopt='path-exclude=/usr/share/locale/*' \
    "$(. /etc/os-release && echo "$VERSION_CODENAME")" debian.tar "${sources[@]}" < /dev/null
}

install_once containers "$scripts/engines/containers.sh" /etc/os-release -- bootstrap_debian
