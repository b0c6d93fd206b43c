#!/usr/bin/env bash
# Time windows, loads and precedences, from each kind of file to a timetable.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
subtour=$1

column() { awk -F, -v name="$1" 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) k = i; next } { print $k }' "$2" | xargs; }

# On a line, at 60 km in an hour. The parcel from Dell goes to Bay, and Cove closes early.
cp "$root/examples/van.csv" .
van=(--speed 60 --capacity 2)
same "the van" "$("$subtour" solve van.csv "${van[@]}" --quiet --tour route.csv --svg route.svg)" 60
same "its stops" "$(column name route.csv)" "Depot Cove Dell Bay"
same "its arrivals" "$(column arrival route.csv)" "8:00 8:20 8:35 9:05"
same "its waits" "$(column wait route.csv)" "0 0 0 25"
same "its loads" "$(column load route.csv)" "0 0 2 0"
same "windows and arrows" "$(grep -c 'class="window"' route.svg) $(grep -c 'class="arrow"' route.svg)" "5 4"
same "its check" "$("$subtour" length van.csv route.csv "${van[@]}")" 60
echo 1 2 3 4 >wrong.tour
exits 2 'visits "Bay" before "Dell"' "$subtour" length van.csv wrong.tour "${van[@]}"
"$subtour" solve van.csv --quiet 2>said.txt >/dev/null
grep -q 'ignored without --rules: "earliest"' said.txt || fail "no warning of the rules: $(cat said.txt)"
sed 's/,/;/g; s/12:00/12:00 PM/; s/earliest;latest/Opens;Due Time/' van.csv >other.csv
"$subtour" solve other.csv "${van[@]}" --quiet --tour other-route.csv >/dev/null
cmp route.csv other-route.csv
sed 1d van.csv >bare.csv
"$subtour" solve bare.csv "${van[@]}" --quiet --tour other-route.csv \
  --columns name=1,x=2,y=3,earliest=4,latest=5,service=6,load=7,after=8 >/dev/null
cmp route.csv other-route.csv

# spoilt SED WORDS
spoilt() {
  sed "$1" van.csv >bad.csv
  exits 2 "$2" "$subtour" solve bad.csv "${van[@]}"
}
spoilt 's/8:00,8:30/8:40,8:30/' 'window of "Cove" ends at 8:30, before it begins at 8:40'
spoilt 's/10,2,$/10,2,Bay/' 'circle: "Bay" after "Dell" after "Bay"'
spoilt 's/,Dell$/,Dale/' '"Bay" is to come after "Dale", but no stop has that name'
spoilt 's/10,2,$/10,3,/' 'load of "Dell" is 3, which is more than the capacity of 2'
spoilt 's/8:00,8:30/8:00,9/' 'units of time are mixed'
spoilt 's/8:30,5/8:30,1 h/' 'units of time are mixed'
spoilt 's/8:30/8:75/' 'latest time of "Cove" is "8:75"'
spoilt 's/8:30/8:10/' 'no route exists: even the quickest way reaches "Cove" after its time window'
sed 's/x,y/lat,lon/' van.csv >globe.csv
exits 2 "so --speed is needed" "$subtour" solve globe.csv --capacity 2
exits 2 "--capacity is needed" "$subtour" solve van.csv --rules
exits 2 "--budget needs prizes" "$subtour" solve van.csv "${van[@]}" --budget 5
exits 2 "no lower bound" "$subtour" bound van.csv "${van[@]}"
exits 2 "with rules, --crossover is one of" "$subtour" solve van.csv "${van[@]}" --crossover eax

# The same from a matrix of minutes, with the stops in another order in a table of their own.
printf ',Depot,Bay,Cove,Dell\nDepot,0,10,20,30\nBay,10,0,10,20\nCove,20,10,0,10\nDell,30,20,10,0\n' >minutes.csv
(head -n 1 van.csv && sed 1d van.csv | sort -r) | cut -d, -f1,4- >stops.csv
"$subtour" solve minutes.csv --stops stops.csv --capacity 2 --quiet --tour route.csv >/dev/null
same "arrivals by a matrix" "$(column arrival route.csv)" "8:00 8:20 8:35 9:05"
echo "Eden,8:00,9:00,,," >>stops.csv
exits 2 'stops.csv:6: there is no stop "Eden"' "$subtour" solve minutes.csv --stops stops.csv --capacity 2

# The direct way to city 2 is long, but its window closes first.
matrix=$'0 9 1 5\n1 0 5 1\n5 1 0 5\n1 5 1 0'
printf '4\n%s\n0 99\n0 10\n11 99\n0 99\n# a remark\n' "$matrix" >windows.txt
same "a file of windows" "$("$subtour" solve windows.txt --json | field cost)" 16
head -n 8 windows.txt >short.txt
exits 2 "earliest time of city 4 is missing" "$subtour" solve short.txt
tsplib() { printf 'TYPE: %s\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n%s\nEOF\n' "$@"; }
tsplib TSPTW "$matrix"$'\nTIME_WINDOW_SECTION\n1 0 99\n2 0 10\n3 11 99\n4 0 99\nDEPOT_SECTION\n1\n-1' >windows.tsptw
same "LKH's file of windows" "$("$subtour" solve windows.tsptw --quiet)" 16
tsplib SOP $'4\n0 1 7 99\n-1 0 -1 2\n-1 3 0 1\n-1 -1 -1 0' >order.sop
same "a file of precedences" "$("$subtour" solve order.sop --quiet --tour order.tour)" 12
same "its check" "$("$subtour" length order.sop order.tour)" 12

random_instance 40 >plain.tsp
holds "the routing preset without rules" \
  "$("$subtour" solve plain.tsp --preset routing --quiet) <= 1.01 * $("$subtour" solve plain.tsp --quiet)"
same "rows of a comparison" \
  "$("$subtour" compare windows.txt --crossover directed-spx,ox --runs 2 --generations 2 --optimum 16 --csv table.csv >/dev/null && wc -l <table.csv)" 3

# The published files, if they are here: a best known value is never beaten, and soon met on small ones.
[[ -f ${SUBTOUR_RULES_DIR:-}/best.csv ]] || exit 77
while IFS=, read -r file best _; do
  [[ $file == tsptw/* || $file == sop/* ]] || continue
  "$subtour" solve "$SUBTOUR_RULES_DIR/$file" --json --threads 1 >result.json
  holds "$file" "$(field cost <result.json) >= $best - 0.005"
  (($(field cities <result.json) > 50)) || holds "$file" "$(field cost <result.json) <= 1.1 * $best"
done <"$SUBTOUR_RULES_DIR/best.csv"
