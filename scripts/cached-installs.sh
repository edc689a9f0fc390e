# Sourced by the install scripts, after debian-packages.sh.

# tests/support/engines.ts looks in the same place.
cache=${READSMITH_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/readsmith}

# `install_once NAME FILE… -- COMMAND…` runs the command in the empty folder $cache/NAME, unless that was done
# before with the same contents of the files, which hold the pinned versions.
install_once() {
  local folder=$cache/$1 pins=()
  shift
  while [ "$1" != -- ]; do pins+=("$1") && shift; done
  shift
  local stamp
  stamp=$(cat "${pins[@]}" | sha256sum)
  [ "$(cat "$folder/.installed" 2> /dev/null)" != "$stamp" ] || return 0
  echo "Installing $folder" >&2
  rm -rf "$folder"
  mkdir -p "$folder"
  (cd "$folder" && "$@")
  echo "$stamp" > "$folder/.installed"
}

# `python_environment NAME PINS` makes $cache/NAME a virtual environment with exactly the packages in that file.
python_environment() {
  require_packages python3-venv
  # uv fetches in parallel, which counts where there are hundreds of packages.
  install_once uv "$scripts/engines/uv-requirements.txt" -- install_uv
  install_once "$1" "$2" -- install_pins "$2"
}

install_uv() {
  python3 -m venv .
  bin/pip install -q -r "$scripts/engines/uv-requirements.txt"
}

install_pins() {
  python3 -m venv --without-pip .
  "$cache/uv/bin/uv" pip install -q --system-certs --no-cache --no-deps --python . -r "$1"
}
