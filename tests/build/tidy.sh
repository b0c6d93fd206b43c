#!/usr/bin/env bash
# tidy.sh BUILD JOBS: clang-tidy on all that BUILD compiles, the headers included.

set -euo pipefail
build=$1
root=$(cd "$(dirname "$0")/../.." && pwd)
{
  sed -nE 's/^ *"file": "(.*)",?$/\1/p' "$build/compile_commands.json" | grep -v '/manual.cpp$' | sort -u
  echo "$root/tests/fuzz/fuzzer.cpp"
} | xargs -P "$2" -n 1 clang-tidy-19 --quiet --config-file="$root/.clang-tidy" -p "$build" 2>&1 |
  { grep -v 'warnings\? generated\.$' || true; }
