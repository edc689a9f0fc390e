# The oldest Node that the tools support, and the one in the image, as $cache/node-MAJOR/bin/node.

# npm's `node` package only installs the one for the platform, from a script. This takes that one directly.
unpack_node() {
  local archive
  archive=$(npm pack --loglevel=error "node-linux-$(node -p process.arch)@$1")
  tar -xzf "$archive" --strip-components=1 package/bin/node
  rm "$archive"
}

for node_version in 20.19.0 24.21.0; do
  install_once "node-${node_version%%.*}" "$scripts/engines/node.sh" -- unpack_node "$node_version"
done
