#!/usr/bin/env bash
# tidy.sh BUILD JOBS: clang-tidy on all that BUILD compiles, the headers included.

set -euo pipefail
build=$1
root=$(cd "$(dirname "$0")/../.." && pwd)
sources=$(sed -nE 's/^ *"file": "(.*)",?$/\1/p' "$build/compile_commands.json" | grep -v '/manual.cpp$' | sort -u)
short="^$root/examples/(variants/.*|[^/]*)\.cpp$"
mapfile -t examples < <(grep -E "$short" <<<"$sources" | grep -v own_operator)

# The library's headers are most of the work for each short example, so those share one file.
{
  echo '#pragma clang diagnostic ignored "-Wreturn-type"  // In a namespace, main must return.'
  grep -hE '^#include (<|"subtour)' "${examples[@]}" | sort -u
  echo "#include \"$root/examples/scatter.hpp\""
  for index in "${!examples[@]}"; do
    printf 'namespace example%d {\n#include "%s"\n}\n' "$index" "${examples[index]}"
  done
} >"$build/examples.cpp"

{
  echo "$build/examples.cpp"
  grep -vE "$short" <<<"$sources"
  echo "$root/examples/own_operator.cpp"
  echo "$root/tests/fuzz/fuzzer.cpp"
} | xargs -P "$2" -n 1 clang-tidy-19 --quiet --config-file="$root/.clang-tidy" -p "$build" 2>&1 |
  { grep -v 'warnings\? generated\.$' || true; }
