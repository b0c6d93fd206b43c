#!/usr/bin/env bash
# People's own data, extreme values, limits and outputs.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
subtour=$1
stops=$root/examples/stops.csv

# solves_to LENGTH FILE-TEXT [OPTION]...
solves_to() {
  local preset
  for preset in auto spx eax paper-ga paper-hybrid; do
    same "$preset on $2" "$(printf '%b' "$2" | "$subtour" solve - --preset $preset --stall 5 --quiet "${@:3}")" "$1"
  done
}

solves_to 0 'x,y\n5,5\n'
solves_to 10 'x,y\n0,0\n3,4\n'
solves_to 5 'x,y\n0,0\n3,4\n' --open
solves_to 12 'x,y\n0,0\n3,4\n3,0\n'
solves_to 0 "x,y\n$(yes 1,1 | head -40 || true)"
solves_to 80 "x,y\n$(for i in {0..40}; do echo $((i * 7 % 41)),0; done)"
solves_to 14 'x,y\n1000000000,1e9\n1000000003,1000000004\n1000000003,1e9\n1e9,1000000004\n'
solves_to 1.4e-08 'x,y\n0,0\n3e-9,4e-9\n3e-9,0\n0,4e-9\n'
solves_to 28000000000 'x,y\n0,0\n6e9,8e9\n6e9,0\n0,8e9\n' --metric euc_2d
solves_to -7 '0,-5,9,0\n-5,0,0,9\n9,0,0,-2\n0,9,-2,0\n'
solves_to 667.1704814 'lat,lon\n0,179\n0,-178\n0,180\n0,-179\n'

# Past the size of a table, where other code computes the distances.
awk 'BEGIN { print "x,y"; for (i = 0; i < 1201; i++) print i * 37 % 1201 ",0" }' >line.csv
awk 'BEGIN { print "x,y"; for (i = 0; i < 1200; i++) print i % 3 "," i % 2 }' >heaps.csv
same "a long line" "$("$subtour" solve line.csv --generations 3 --quiet)" 2400
same "a long path" "$("$subtour" solve line.csv --generations 3 --quiet --open --start 2 --metric man_2d)" 1237
same "heaps of points" "$("$subtour" solve heaps.csv --quiet)" 6

"$subtour" solve "$stops" --start oslo --end Lisbon --tour path.csv --svg path.svg --history h.csv --json >result.json
same "ends of the path" "$(sed -n '2p;$p' path.csv | cut -d, -f3 | xargs)" "Oslo Lisbon"
length=$("$subtour" length "$stops" path.csv --open)
printf 'name,x,y\n"a""\\\tb",0,0\nc,3,4\n' >odd.csv
"$subtour" solve odd.csv --json | grep -qF '"names": ["a\"\\\u0009b", "c"]' || fail "names in JSON"
same "length of the path" "$(field length <result.json)" "$length"
holds "legs add up" "($(awk -F, 'NR > 1 { sum += $NF } END { printf "%.9f", sum }' path.csv) - $length)^2 < 1e-9"
same "start of a closed tour" "$("$subtour" solve "$stops" --start 9 --tour /dev/stdout | sed -n 6p)" 9
same "an initial tour" "$("$subtour" solve "$stops" --open --initial path.csv --time-limit 0 --json | field length)" "$length"
same "the tour of format 1" "$("$subtour" length "$root/tests/data/format1.tsp" "$root/tests/data/format1.tour")" \
  "$("$subtour" length "$root/tests/data/format1.tsp" "$root/tests/data/format1.csv")"

cp "$stops" mine.csv
exits 2 'no/such.tour: cannot write' "$subtour" solve "$stops" --target 0 --generations 1000000000 --population 9 --tour no/such.tour
exits 2 'would overwrite the problem' "$subtour" solve mine.csv --tour ./mine.csv
exits 1 '/dev/full: cannot write' "$subtour" solve "$stops" --tour /dev/full --svg kept.svg
[[ -s kept.svg ]] || fail "one failed output cost another"
echo old >old.tour
# shellcheck disable=SC2016
exits 1 'old.tour: cannot write' bash -c 'ulimit -f 1; "$0" solve line.csv --generations 0 --tour old.tour' "$subtour"
same "a failed write keeps the old file" "$(cat old.tour)$(find . -name '*.tmp')" old

printf 'DIMENSION: 2000000000\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n' >claim.tsp
capped() { (ulimit -v 1048576 && "$subtour" "$@"); }
exits 2 'more than the limit' capped solve claim.tsp
exits 2 'MB of memory' capped solve line.csv --preset paper-ga --population 1000000
exits 2 'a line is longer than the limit' capped solve /dev/zero
