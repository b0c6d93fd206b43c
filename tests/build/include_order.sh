#!/usr/bin/env bash
# Includes run down the layers of docs/architecture.md, and the lower layers have no word for the
# higher ones. Little is included from outside the standard library, the one builtin is a documented
# one, each public header is shielded from its host's macros, and the examples and presets use no
# private name.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"

# The layer of a path under include/subtour, and its part of that layer.
place() {
  case ${1#detail/} in
    host/*) echo 0 host ;;
    core/*) echo 1 core ;;
    problem/linked_tour.hpp | local_search/fast_tour.hpp | tour/*) echo 3 tour ;;
    problem/lower_bound.hpp | problem/node_penalties.hpp | bound/*) echo 3 bound ;;
    rules/laws.hpp | route/*) echo 4 operators ;;
    problem/* | rules/*) echo 2 problem ;;
    io/*) echo 3 io ;;
    construction/* | crossover/* | mutation/* | local_search/* | selection/* | replacement/*) echo 4 operators ;;
    operator/* | concepts.hpp | mix.hpp | adaptive_mix.hpp | catalogue.hpp | laws.hpp) echo 4 operators ;;
    generation/*) echo 5 generation ;;
    run/* | engine/stop.hpp | engine/statistics.hpp | engine/evolution_state.hpp) echo 6 run ;;
    checkpoint/*) echo 7 checkpoint ;;
    islands/* | engine/islands.hpp) echo 7 islands ;;
    ranks/*) echo 7 ranks ;;
    front/* | engine/* | presets.hpp | mpi/*) echo 8 fronts ;;
    automatic.hpp | by_name.hpp | solve.hpp | solve/* | regions.hpp | regions/* | compiled.?pp) echo 9 solve ;;
    routing.hpp | routing/*) echo 10 routing ;;
    lab/* | subtour.hpp) echo 11 lab ;;
    *) fail "$1 is in no layer" ;;
  esac
}

# The parts of one layer do not see each other, except that ranks.hpp is the face of the ranks.
may_include() {
  local layer part other_layer other_part
  read -r layer part < <(place "$1")
  read -r other_layer other_part < <(place "$2")
  if [[ $other_part == io ]]; then
    [[ $part == io || $part == lab || $1 == compiled.?pp ]]
  else
    [[ $part == "$other_part" || ($layer == 7 && $2 == detail/ranks/ranks.hpp) ]] || ((other_layer < layer))
  fi
}

while read -r from to; do
  if may_include "$from" "$to"; then fail "the rule lets $from include $to"; fi
done <<END
core/tour.hpp problem/problem.hpp
problem/problem.hpp problem/lower_bound.hpp
detail/bound/ascent.hpp problem/linked_tour.hpp
crossover/ox.hpp detail/generation/step.hpp
detail/generation/step.hpp detail/run/stops.hpp
detail/run/run.hpp detail/ranks/ranks.hpp
detail/islands/survey.hpp detail/checkpoint/format.hpp
detail/checkpoint/format.hpp detail/ranks/lockstep.hpp
detail/islands/survey.hpp engine/options.hpp
engine/ga.hpp io/load.hpp
engine/ga.hpp solve.hpp
solve.hpp lab/report.hpp
END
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
same "rules in files that do not ask for them" \
  "$(c++ -std=c++20 -I .. -MM -x c++ subtour.hpp lab/compare.hpp by_name.hpp | grep -E "/(rules|route|routing)/" || true)" ""
same "the engine's insides in the presets" \
  "$(grep -lE 'Access|AlgorithmData|Stages' presets.hpp automatic.hpp detail/solve/{automatic_parts,*schedule}.hpp || true)" ""
same "higher layers in the generation" \
  "$(grep -rilE 'clock|deadline|route|stage|island|\<ranks\>|goal|checkpoint' detail/generation || true)" ""
same "higher layers in the run" "$(grep -rilE 'penalt|preset|island|\<ranks?\>|network' detail/run || true)" ""
