#!/usr/bin/env bash
# Asymmetric tables, missing roads, bounds, and what the program says of how it read a file.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
subtour=$1

# Going round a, b, c, d, e costs 5, and every other road 9.
printf '%s\n' ,a,b,c,d,e a,0,1,9,9,9 b,9,0,1,9,9 c,9,9,0,1,9 d,9,9,9,0,1 e,1,9,9,9,0 >ring.csv
for preset in auto spx eax paper-ga paper-hybrid; do
  same "$preset on a one-way ring" "$("$subtour" solve ring.csv --preset $preset --stall 20 --islands 2 --quiet)" 5
done
"$subtour" solve ring.csv --start c --end b --tour path.csv --svg path.svg >/dev/null 2>said.txt
same "the reading" "$(cat said.txt)" \
  "subtour: ring.csv: read as a full matrix with labels; asymmetric distances in the file's unit"
same "the path's direction" "$(tail -n +2 path.csv | cut -d, -f3 | xargs)" "c d e a b"
same "the picture's arrows" "$(grep -c 'class="arrow"' path.svg)" 4
same "the ring backwards" "$(echo 5 4 3 2 1 | "$subtour" length ring.csv -)" 45
printf '1 2 3 4 5\n5 4 3 2 1\n' | "$subtour" length ring.csv - 2>&1 | grep 'only the first' >/dev/null || fail "two tours"

same "the reading in JSON" "$("$subtour" solve "$root/examples/stops.csv" --json 2>&1 | sed 's/.*"reading": //')" \
  '{"input": "points", "form": "points", "columns": [{"role": "lat", "column": 2, "heading": "lat"}, {"role": "lon", "column": 3, "heading": "lon"}, {"role": "name", "column": 1, "heading": "name"}], "metric": "great-circle", "unit": "km", "asymmetric": false, "forbidden_edges": 0}}'
same "chosen columns" "$(printf '7 0 0\n1 3 4\n' | "$subtour" solve - --columns x=2,y=3 --quiet 2>&1)" 10

same "a chosen mark" "$(sed 's/9/-1/g' ring.csv | "$subtour" solve - --no-edge -1 --quiet 2>&1)" 5
sed 's/9/NA/g; s/^e,1/e,NA/' ring.csv >line.csv
exits 2 'no tour exists: no allowed edges lead from "b" to "a"' "$subtour" solve line.csv --directed yes
same "a path where there is no tour" "$("$subtour" solve line.csv --directed yes --open --quiet)" 4
seq 5 >order.tour
exits 2 'order.tour: the tour has the forbidden edge from "e" to "a"' "$subtour" length line.csv order.tour --directed yes
# A tour would have to alternate between 7 cities and 8.
awk 'BEGIN { print "from,to,km"; for (a = 1; a <= 7; a++) for (b = 8; b <= 15; b++) print a "," b "," a + b }' >halves.csv
exits 1 'no tour was found' "$subtour" solve halves.csv

capped() { (ulimit -v 1048576 && "$subtour" "$@"); }
head -c 30000000 /dev/zero | tr '\0' '[' >deep.txt
exits 2 'nested too deeply' capped solve deep.txt
awk 'BEGIN { print "from,to,km"; for (a = 1; a <= 500000; a++) print a "," a + 1 ",1" }' >many.csv
exits 2 'more cities than the limit' capped solve many.csv

same "the bound of the ring" "$("$subtour" bound ring.csv)" 5
random_instance 60 >60.tsp
bound=$("$subtour" bound 60.tsp --json | field bound)
json=$("$subtour" solve 60.tsp --bound --json)
same "the bound of solve" "$(field bound <<<"$json")" "$bound"
holds "its gap" "($(field gap_percent <<<"$json") - 100 * ($(field length <<<"$json") / $bound - 1))^2 < 1e-12"
holds "a close bound" "$bound <= $(field length <<<"$json") && $(field gap_percent <<<"$json") < 3"
same "the stop at a gap" "$("$subtour" solve 60.tsp --gap 20 --json | field stop)" gap
"$subtour" solve 60.tsp --bound 2>/dev/null | grep "lower bound $bound: the tour is at most" >/dev/null || fail "the bound in words"
exits 2 'the gap must be at least 0' "$subtour" solve 60.tsp --gap -1
exits 2 'is not an option of bound' "$subtour" bound 60.tsp --seed 2

# Its sums are past 2^53, where a length may be rounded up: the optimum is 38000000000000006.
awk 'BEGIN { for (a = 0; a < 5; a++) for (b = 0; b < 5; b++)
  printf "%s%s", a == b ? 0 : "760000000000000" (a + b == 1 ? 2 : (a - b + 5) % 5 % 3 == 1 ? 1 : 9), b < 4 ? "," : "\n" }' >huge.csv
(($("$subtour" solve huge.csv --bound --json | field bound) <= 38000000000000006)) || fail "a bound above 2^53"
cp ring.csv kept.csv
# shellcheck disable=SC2094
exits 2 'would overwrite the problem' "$subtour" solve - --tour kept.csv <kept.csv
cmp ring.csv kept.csv
same "a reference" "$("$subtour" compare ring.csv --runs 1 --reference 4 --json | field gap_percent)" 25
