#!/usr/bin/env bash
# Includes run one way, little is included from outside the standard library, the one builtin is
# a documented one, each public header
# is shielded from its host's macros, and the examples and presets use no private name.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"

# The layer of a path under include/subtour, with or without detail/; io stands apart.
layer() {
  case $1 in
    host/*) echo 0 ;;
    core/*) echo 1 ;;
    problem/* | bound/*) echo 2 ;;
    io/* | concepts.hpp) echo 3 ;;
    construction/* | crossover/* | mutation/* | local_search/* | selection/* | replacement/*) echo 4 ;;
    operator/* | mix.hpp | adaptive_mix.hpp | catalogue.hpp | laws.hpp) echo 4 ;;
    engine/* | checkpoint/* | islands/*) echo 5 ;;
    presets.hpp | automatic.hpp | by_name.hpp | compiled.hpp | solve.hpp | solve/* | regions.hpp | regions/* | mpi/*) echo 6 ;;
    subtour.hpp | compiled.cpp | lab/*) echo 7 ;;
    *) fail "$1 is in no layer" ;;
  esac
}

may_include() {
  set -- "${1#detail/}" "${2#detail/}"
  if [[ $1 == io/* || $2 == io/* ]]; then
    [[ $1 == subtour.hpp || $1 == compiled.?pp || $1 == lab/* || ($1 == io/* && $2 =~ ^(host|core|problem|io)/) ]]
  else
    (($(layer "$2") <= $(layer "$1")))
  fi
}

if may_include core/tour.hpp problem/problem.hpp || may_include engine/ga.hpp io/load.hpp; then fail "the rule allows anything"; fi
cd "$root/include/subtour"
grep -rHo '#include "subtour/.*"' . | sed -E 's|^\./(.*):#include "subtour/(.*)"|\1 \2|' >"$scratch/pairs"
holds "includes found" "$(wc -l <"$scratch/pairs") > 100"
while read -r from to; do may_include "$from" "$to" || fail "$from includes $to"; done <"$scratch/pairs"
tsort "$scratch/pairs" >/dev/null
same "foreign includes" "$(grep -rE '#include <.*[./].*>' . | sed 's/:#include//' | sort | xargs)" \
  "./detail/host/file_system.hpp <io.h> ./detail/host/file_system.hpp <unistd.h> ./lab/benchmark.hpp <benchmark/benchmark.h> ./mpi/world.hpp <mpi.h>"
same "builtins" "$(grep -rhoE '__builtin_\w+' . | sort -u | xargs)" __builtin_prefetch
for header in $(find . -name '*.hpp' -not -path './detail/*' | sort); do
  same "the ends of $header" "$(grep '^#include' "$header" | sed -n '1p;$p' | xargs)" \
    "#include subtour/detail/host/begin.inc #include subtour/detail/host/end.inc"
done
same "private names in the examples" "$(grep -rl 'detail' "$root/examples" || true)" ""
same "private names in the presets" "$(grep -ho 'detail::[A-Za-z_]*' presets.hpp automatic.hpp | sort -u | xargs)" \
  "detail::AutomaticRecipe detail::ga_of_rounds"
same "the engine's insides in the presets" \
  "$(grep -lE 'Access|GaData|StageRules' presets.hpp automatic.hpp detail/solve/*schedule.hpp || true)" ""
