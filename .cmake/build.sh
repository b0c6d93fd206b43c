# shellcheck shell=bash
# What examples/run, tests/run and benchmarks/run share. They source it.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
builds=${SUBTOUR_BUILD_DIR:-$root/build}
jobs=$(getconf _NPROCESSORS_ONLN)

# need PACKAGE...: installs the Debian packages that are missing, or elsewhere names them.
need() {
  if ! command -v apt-get >/dev/null; then
    echo "If the build fails, install your system's form of these Debian packages: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq >&2 </dev/null || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# need_tools: a compiler, CMake and Ninja, from wherever they came.
need_tools() {
  local missing=()
  command -v "${CXX:-c++}" >/dev/null || missing+=(g++)
  command -v cmake >/dev/null || missing+=(cmake)
  command -v ninja >/dev/null || missing+=(ninja-build)
  ((${#missing[@]} == 0)) || need "${missing[@]}"
}

# configure NAME [CMAKE OPTION]...: prepares $builds/NAME, quietly unless that fails.
configure() {
  local name=$1 log
  shift
  log=$(cmake -S "$root" -B "$builds/$name" -G Ninja "$@" 2>&1) || {
    echo "$log" >&2
    return 1
  }
}

# build NAME [TARGET]...: reports on standard error, and only if there is something to do.
build() {
  local name=$1
  shift
  [[ $(ninja -C "$builds/$name" -n "$@") == *"no work to do"* ]] ||
    ninja -C "$builds/$name" -j "$jobs" "$@" >&2 </dev/null
}
