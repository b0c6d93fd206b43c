#!/usr/bin/env bash
# against.sh RESULTS COMMIT [SECTION]...: the present headers beside those of an earlier commit.
set -euo pipefail
export LC_ALL=C
root=$(cd "$(dirname "$0")/../.." && pwd)
results=$1
commit=$2
shift 2
rm -rf "$results"
mkdir -p "$results"
git -C "$root" archive "$commit" include | tar -x -C "$results"
cd "$results"

build_both() {
  local build=("${CXX:-c++}" -std=c++20 -O2 -DNDEBUG -pthread "$root/benchmarks/release/$1.cpp")
  "${build[@]}" -I include -o old &
  "${build[@]}" -I "$root/include" -o new
  wait $!
}

# In each section the two take turns, so that a noisy minute slows both alike.
section_presets() {
  build_both presets
  for _ in 1 2 3; do
    for seed in 1 2 3; do
      for side in old new; do "./$side" $seed | sed "s/^/$side $seed /"; done
    done
  done | awk -v commit="$commit" '
    { key = $1 SUBSEP $3 SUBSEP $2; names[$3]; length_of[key] = $5
      if (!(key in least) || $4 < least[key]) least[key] = $4 }
    END {
      for (key in least) {
        split(key, part, SUBSEP)
        time[part[1], part[2]] += least[key]; total[part[1], part[2]] += length_of[key]
      }
      for (name in names)
        printf "%-14s %.3f times the time of %s, %.5f times its length\n", name,
          time["new", name] / time["old", name], commit, total["new", name] / total["old", name]
    }' | sort
}

section_routes() {
  build_both routes
  for first in {1001..1091..10}; do
    ./old "$first" 10 >old.txt
    ./new "$first" 10 | paste old.txt -
  done | awk -v commit="$commit" '
    { key = sprintf("%-9s %3d", $1, $2); old[key] += $4; new[key] += $9; count[key]++
      as_short += $10 <= $5 * (1 + 1e-9) }
    END {
      for (key in old) {
        printf "%s: %6.2f ms, %4.1f times as fast as %s\n", key, 1000 * new[key] / count[key],
          old[key] / new[key], commit | "sort"
        logarithms += log(old[key] / new[key]); kinds++
      }
      close("sort")
      printf "%.1f times as fast in the geometric mean, and as short in %d of %d cases\n",
        exp(logarithms / kinds), as_short, NR
    }'
}

section_compile() { "$root/benchmarks/compile/times.sh" "$PWD/include"; }

(($# > 0)) || set -- presets routes compile
for section in "$@"; do "section_$section"; done
