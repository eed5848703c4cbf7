# Shared by the scripts in ci/, which source it. It leaves them in the repository's root.
# shellcheck shell=bash

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

export TACET_CACHE=${TACET_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/tacet}
export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}
export TEST_PYTHON=$TACET_CACHE/python/bin/python

say() { printf '== %s\n' "$*"; }

die() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Runs a command and shows its output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) || {
    printf '%s\n' "$output" >&2
    return 1
  }
}

# Installs those of the named Debian packages that are missing.
install_packages() {
  command -v dpkg-query >/dev/null ||
    die "this script installs Debian packages; for other systems see docs/install.md"
  local installed package missing=()
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package; do
    grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  say "Installing ${missing[*]}"
  # An unreachable third-party repository must not stop the installation.
  as_root apt-get update -qq || true
  quietly as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y --no-install-recommends "${missing[@]}"
}

# cached NAME COMMAND...: has COMMAND fill the folder $TACET_CACHE/NAME, passed as its last
# argument, unless an earlier call finished. Concurrent callers wait for one another.
cached() {
  local folder=$TACET_CACHE/$1
  shift
  [[ -e $folder/.complete ]] && return
  mkdir -p "$TACET_CACHE"
  (
    flock 9
    [[ -e $folder/.complete ]] && exit
    rm -rf "$folder"
    mkdir "$folder"
    "$@" "$folder"
    touch "$folder/.complete"
  ) 9>"$folder.lock"
}

# Lets the tests start more ranks and threads than there are cores, also as root in a container.
allow_oversubscription() {
  export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
  export OMPI_MCA_rmaps_base_oversubscribe=1 OMPI_MCA_hwloc_base_binding_policy=none
  export OMPI_MCA_mpi_yield_when_idle=1
  export OMP_WAIT_POLICY=passive OMP_PROC_BIND=false
}

# Runs CMake's configure step, showing its warnings and errors alone.
configure() { cmake "$@" >/dev/null; }

# run_tests BUILD_FOLDER [CTEST OPTION]...
run_tests() {
  local known status=0
  allow_oversubscription
  # The tests run side by side, and two threads are enough to expose a race.
  OMP_NUM_THREADS=2 ctest --output-on-failure --no-tests=error --timeout 900 \
    --parallel "$CMAKE_BUILD_PARALLEL_LEVEL" --test-dir "$@" || status=$?
  # ctest counts them as passed, and hides what they print.
  if known=$(grep -s '^XFAIL ' "$1/Testing/Temporary/LastTest.log" | sort); then
    say "Known failures (docs/validation.md has them all)"
    printf '%s\n' "$known"
  fi
  return "$status"
}
