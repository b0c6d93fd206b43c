#!/usr/bin/env bash
# Against TSPLIB, in the folder that SUBTOUR_TSPLIB_DIR names: its instances and optimal tours,
# lengths.csv (name, cities, optimum, length of 1..n), and other/ with files of other types.
[[ -n ${SUBTOUR_TSPLIB_DIR:-} ]] || exit 77
library=$(cd "$SUBTOUR_TSPLIB_DIR" && pwd) || exit 1
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
subtour=$1

instances=0
tours=0
while IFS=, read -r name cities optimum in_order; do
  [[ $name != linhp318 ]] || continue
  same "$name in order" "$(seq "$cities" | "$subtour" length "$library/$name.tsp" - 2>&1)" "$in_order"
  instances=$((instances + 1))
  [[ -e $library/$name.opt.tour ]] || continue
  same "$name's optimal tour" "$("$subtour" length "$library/$name.tsp" "$library/$name.opt.tour")" "$optimum"
  tours=$((tours + 1))
done < <(tail -n +2 "$library/lengths.csv" | tr -d '\r')
same "files checked" "$instances $tours" "110 32"

same "br17 solved" "$("$subtour" solve "$library/other/br17.atsp" --quiet)" 39
same "the bound of a graph of 1,000 nodes" "$("$subtour" bound "$library/other/alb1000.hcp")" 1000
exits 2 'TYPE "CVRP"' "$subtour" solve "$library/other/eil22.vrp"

# The asymmetric instances, if atsp/ stands beside the folder. awk measures each tour anew.
if [[ -f $library/../atsp/optima.csv ]]; then
  while IFS=, read -r name optimum; do
    file=$library/../atsp/$name.atsp
    length=$("$subtour" solve "$file" --generations 2 --tour own.tour --quiet 2>&1)
    holds "$name's length" "$length >= $optimum"
    same "$name's true length" "$length" "$(awk '
      /SECTION/ { in_section = FNR; count = 0; next } FNR == 1 { in_section = 0 }
      in_section && NR == FNR { for (i = 1; i <= NF; i++) weight[count++] = $i }
      in_section && NR > FNR && $1 + 0 > 0 { tour[n++] = $1 - 1 }
      END { for (i = 0; i < n; i++) sum += weight[tour[i] * n + tour[(i + 1) % n]]; print sum }' "$file" own.tour)"
  done < <(tail -n +2 "$library/../atsp/optima.csv")
fi

# One instance of each kind of distance, and the one with a fixed edge.
for name in att532 gr431 si175 brg180 dsj1000 pr1002 linhp318; do
  optimum=$(awk -F, -v name=$name '$1 == name { print $3 }' "$library/lengths.csv")
  "$subtour" solve "$library/$name.tsp" --target "$optimum" --generations 5000 --tour best.tour >/dev/null
  same "$name solved" "$("$subtour" length "$library/$name.tsp" best.tour)" "$optimum"
done

gap() { "$subtour" compare "$library/eil51.tsp" --optimum 426 --runs 6 --json "$@" | field gap_percent; }
holds "paper-ga meets the paper's gap on eil51" "$(gap --preset paper-ga) <= 0.7"
