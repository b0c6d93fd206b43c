#!/usr/bin/env bash
# Prizes, groups, strokes, and roads that may be used twice.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
subtour=$1

printf 'name,x,y,prize\nHome,0,0,\nPark,3,0,2\nTower,-10,0,50\nLake,0,40,9\n' >sights.csv
"$subtour" solve sights.csv --budget 26 --json --tour day.csv --svg day.svg >result.json
same "a budget" "$(field length <result.json) $(field cost <result.json)" "26 9"
same "stops left out" "$(grep -c 'class="left-out"' day.svg)" 1
same "its check" "$("$subtour" length sights.csv day.csv --budget 26)" 26
exits 2 "1 longer than the budget of 25" "$subtour" length sights.csv day.csv --budget 25
same "prizes without a budget" "$("$subtour" solve sights.csv --rules --json | field cost)" 31
sed 's/40,9/40,required/' sights.csv >must.csv
exits 2 '"Lake" is required, but a route through it is at least 80 long' "$subtour" solve must.csv --budget 26
sed 's/40,9/40,-9/' sights.csv >bad.csv
exits 2 'bad.csv:5: the prize of "Lake" is -9' "$subtour" solve bad.csv --rules

printf 'x,y,group,after\n0,0,,\n10,0,part,hole\n20,0,part,hole\n14,0,hole,\n16,0,hole,\n' >cuts.csv
"$subtour" solve cuts.csv --rules --open --start 1 --json --tour cuts.tour >result.json
same "groups" "$(field length <result.json)" 18
same "their check" "$("$subtour" length cuts.csv cuts.tour --rules --open --start 1)" 18
echo 4 2 1 >turned.tour
same "a closed route from another city" "$("$subtour" length cuts.csv turned.tour --rules)" 28
echo 1 4 >few.tour
exits 2 "visits 0 cities in the group of city 2" "$subtour" length cuts.csv few.tour --rules

tsplib() { printf 'TYPE: %s\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\n%s\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 30 40\n%s\nEOF\n' "$@"; }
tsplib GTSP "GTSP_SETS: 2" $'GTSP_SET_SECTION\n1 1 2 -1\n2 3 -1' >sets.gtsp
same "a file of groups" "$("$subtour" solve sets.gtsp --quiet)" 90
tsplib GTSP "GTSP_SETS: 2" $'GTSP_SET_SECTION\n1 1 2 3 -1\n2 -1' >sets.gtsp
exits 2 "group 2 is empty" "$subtour" solve sets.gtsp
tsplib OP "COST_LIMIT: 99" $'NODE_SCORE_SECTION\n1 0\n2 1\n3 7\nDEPOT_SECTION\n1\n-1' >scores.op
same "a file of prizes" "$("$subtour" solve scores.op --json | field cost)" 7
same "with another budget" "$("$subtour" solve scores.op --budget 100 --json | field cost)" 0

# Three lines above each other, which are best drawn to and fro.
printf 'x1,y1,x2,y2\n0,0,10,0\n0,1,10,1\n0,2,10,2\n' >lines.csv
"$subtour" solve lines.csv --open --start 1 --json --tour plot.csv --svg plot.svg >result.json
same "strokes" "$(field length <result.json) $(field pen_down <result.json) $(field pen_up <result.json)" "32 30 2"
same "their directions" "$(grep -oE '"reversed": \w+' result.json | cut -d' ' -f2 | xargs)" "false true false"
same "the pen" "$(cut -d, -f8 plot.csv | xargs)" "pen down up down up down up"
same "their picture" "$(grep -c 'class="stroke"' plot.svg)" 3
same "their check" "$("$subtour" length lines.csv plot.csv --open --start 1)" 32
printf 'name,start_x,start_y,end_x,end_y,after\na,0,0,10,0,\nb,0,1,10,1,c\nc,0,2,10,2,\n' >ordered.csv
same "strokes in an order" "$("$subtour" solve ordered.csv --rules --open --start 1 --quiet)" 33

printf 'from,to,distance\ndoor,a,2\na,a1,3\na,b,2\nb,b1,4\nb1,b2,1\nb,b1,6\n' >aisles.csv
sed '$d' aisles.csv >single.csv
exits 2 "use --revisit" "$subtour" solve single.csv
same "all places" "$("$subtour" solve aisles.csv --revisit --quiet)" 24
printf 'door\nB1\n' >picks.txt
"$subtour" solve aisles.csv --revisit --stops picks.txt --json --tour picks.csv >result.json
same "some places" "$(field length <result.json)" 16
grep -qF '"places": ["door", "a", "b", "b1", "b", "a", "door"]' result.json || fail "the places: $(cat result.json)"
same "the ways" "$(cut -d, -f5 picks.csv | xargs)" "via a > b b > a"
printf 'stop;prize\ndoor;\nb2;1\na1;20\n' >wishes.csv
same "roads with rules" "$("$subtour" solve aisles.csv --revisit --stops wishes.csv --json | field cost)" 11
printf 'a,b,1\nb,c,1\nc,a,1\nc,d,5\nd,c,7\n' >streets.csv
same "one-way roads" "$("$subtour" solve streets.csv --revisit --directed yes --quiet)" 15
echo z9 >>picks.txt
exits 2 'no road reaches the stop "z9"' "$subtour" solve aisles.csv --revisit --stops picks.txt
echo y,z9,1 >>aisles.csv
exits 2 'no road leads from "door" to "z9"' "$subtour" solve aisles.csv --revisit --stops picks.txt

[[ -f ${SUBTOUR_RULES_DIR:-}/best.csv ]] || exit 77
while IFS=, read -r file best _; do
  [[ $file == gtsp/[0-9][0-9][a-z]* || $file == op/kro* ]] || continue
  cost=$("$subtour" solve "$SUBTOUR_RULES_DIR/$file" --json --threads 1 | field cost)
  if [[ $file == op/* ]]; then
    all=$(awk '/SECTION/ { scores = /SCORE/ } scores { sum += $2 } END { print sum }' "$SUBTOUR_RULES_DIR/$file")
    holds "$file" "$all - $cost <= $best && $all - $cost >= 0.95 * $best"
  else
    holds "$file" "$cost >= $best && $cost <= 1.05 * $best"
  fi
done <"$SUBTOUR_RULES_DIR/best.csv"
