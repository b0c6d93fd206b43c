#!/usr/bin/env bash
# same_tours.sh PROGRAM...: builds of the program give the same tours for the same seed.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"

for cities in 120 1100; do
  random_instance $cities | awk 'BEGIN { print "x,y" } /^[0-9]/ { printf "%.5f,%.5f\n", $2 / 13001, $3 / 7001 }' >$cities.csv
  for metric in euclidean great-circle ceil_2d att geo manhattan; do
    for preset in auto spx eax paper-ga "paper-hybrid --selection rank" "paper-ga --crossover edge3 --selection sus"; do
      rm -f first.tour
      for subtour in "$@"; do
        # shellcheck disable=SC2086
        "$subtour" solve $cities.csv --metric $metric --preset $preset --population 8 --generations 25 --tour a.tour &>/dev/null
        [[ -e first.tour ]] || cp a.tour first.tour
        cmp first.tour a.tour || fail "$subtour differs on $cities cities, $metric, $preset"
      done
    done
  done
done
echo "The tours are the same."
