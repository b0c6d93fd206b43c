#!/usr/bin/env bash
# tidy.sh BUILD JOBS: clang-tidy on all that BUILD compiles, the headers included.

set -euo pipefail
build=$1
root=$(cd "$(dirname "$0")/../.." && pwd)
# The interface tests are frozen, and the manual's code is in fragments.
sources=$(sed -nE 's/^ *"file": "(.*)",?$/\1/p' "$build/compile_commands.json" |
  grep -vE '/(manual|all_examples|interface_test|interface_mpi_test)\.cpp$' | sort -u)
short="^$root/(examples/(variants/.*|rules/.*|[^/]*)|benchmarks/(release/.*|peers/matrices|rules/generated))\.cpp$"
mapfile -t programs < <(grep -E "$short" <<<"$sources" | grep -v own_operator)
programs+=("$root/tests/build/compiled_solver.cpp")

# The library's headers are most of the work for each short program, so those share one file.
{
  echo '#pragma clang diagnostic ignored "-Wreturn-type"  // In a namespace, main must return.'
  shared=("$root"/examples/*.hpp "$root"/benchmarks/release/*.hpp)
  grep -hE '^#include (<|"subtour)' "${programs[@]}" | sort -u
  printf '#include "%s"\n' "${shared[@]}"
  for index in "${!programs[@]}"; do
    printf 'namespace program%d {\n#include "%s"\n}\n' "$index" "${programs[index]}"
  done
} >"$build/programs.cpp"

# joined NAME PATTERN: so do the sources that match, whose private names must therefore differ.
joined() {
  grep -E "$2" <<<"$sources" | sed 's/.*/#include "&"/' >"$build/$1.cpp"
  echo "$build/$1.cpp"
}
cli="/examples/cli/[^m][a-z_]*\.cpp$"
operators="/benchmarks/(operators|inside)/"

# Only compiled.cpp instantiates the default solver and the readers.
{
  echo "$build/programs.cpp"
  joined cli "$cli"
  joined operators "$operators"
  grep -vE "$short|$cli|$operators" <<<"$sources"
  printf '%s\n' "$root"/{examples/own_operator,examples/embedding/route,tests/fuzz/fuzzer,tests/hosts/host}.cpp
} | xargs -P "$2" -n 1 clang-tidy-19 --quiet --config-file="$root/.clang-tidy" -p "$build" \
  --extra-arg=-DSUBTOUR_SEPARATE_COMPILATION 2>&1 |
  { grep -v 'warnings\? generated\.$' || true; }
