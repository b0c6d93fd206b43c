#!/usr/bin/env bash
# The command line: every name that it lists runs, and bad usage is refused.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
subtour=$1
random_instance 30 >a.tsp

listed() { "$subtour" list | awk -v heading="^$1" '/^[A-Z]/ { on = $0 ~ heading } on && /^  / { print $1 }'; }
short() { "$subtour" solve a.tsp --population 8 --generations 5 --tour a.tour --quiet "$@"; }
check_runs() { same "length with $*" "$(short "$@")" "$("$subtour" length a.tsp a.tour)"; }

holds "crossovers listed" "$(listed Crossovers | wc -l) >= 30"
for name in $(listed Crossovers); do
  check_runs --crossover "$name"
  check_runs --preset paper-ga --crossover "$name" --reseed or-opt
  check_runs --preset spx --crossover "$name" --reseed none
done
for name in none $(listed Mutations); do check_runs --preset eax --mutation "$name"; done
for name in none $(listed Local); do check_runs --preset paper-ga --local-search "$name"; done
for name in $(listed Selections); do check_runs --preset eax --selection "$name"; done
for name in $(listed Presets); do check_runs --preset "$name" --islands 2; done

plain() { "$subtour" solve a.tsp --preset paper-ga --population 6 --generations 40 --mutation none --quiet "$@"; }
holds "--reseed none turns off the reseeding of spx" "$(plain --reseed none) > $(plain)"
holds "--reseed gives it to another" "$(plain --crossover pmx --reseed 2opt) < $(plain --crossover pmx)"

json=$("$subtour" solve - --seed 9 --preset paper-ga --generations 3 --json <a.tsp)
same json "$(for key in cities generations seed stop; do field $key <<<"$json"; done | xargs)" "30 3 9 generations"
json=$("$subtour" solve a.tsp --preset paper-ga --population 10 --evaluations 45 --history h.csv --diversity --json)
same "a budget" "$(for key in generations evaluations stop; do field $key <<<"$json"; done | xargs)" "3 45 evaluations"
same "the history's columns" "$(head -n 1 h.csv)" generation,stage,seconds,best,mean,evaluations,best_cost,diversity
IFS=, read -r _ _ _ best _ evaluations cost diversity < <(sed -n 2p h.csv)
holds "a random population" "$evaluations == 10 && $cost == $best && $diversity > 0.8 && $diversity <= 1"
[[ $("$subtour" --help) == *--checkpoint* ]] || fail "--help"

exits 2 'unknown option "--populaton"' "$subtour" solve a.tsp --populaton 5
exits 2 'unknown option "--pop"' "$subtour" solve a.tsp --pop 5
exits 2 'unknown option "-x"' "$subtour" solve a.tsp -x
exits 2 '--seed needs a value' "$subtour" solve a.tsp --seed
exits 2 'crossover rate must be between 0 and 1, not 1.5' "$subtour" solve a.tsp --crossover-rate 1.5
exits 2 'unknown crossover "nope"' "$subtour" solve a.tsp --crossover nope
exits 2 '--population needs a whole number' "$subtour" solve a.tsp --population 0
exits 2 '--evaluations needs a whole number' "$subtour" solve a.tsp --evaluations 0
exits 2 '--diversity needs --history' "$subtour" solve a.tsp --diversity
exits 2 '--runs is not an option of solve' "$subtour" solve a.tsp --runs 3
exits 2 'missing.tsp: cannot read' "$subtour" solve missing.tsp
exits 2 'neither a city' "$subtour" solve a.tsp --start 31
exits 2 'unknown command' "$subtour" slove a.tsp

compare() { "$subtour" compare a.tsp --preset paper-ga --population 8 --generations 5 --crossover spx,ox --runs 2 --optimum 1000 "$@"; }
compare --csv two.csv --svg c.svg --threads 2 >/dev/null
compare --csv one.csv --threads 1 >/dev/null
same "compare on any threads" "$(cut -d, -f1-8,10- two.csv)" "$(cut -d, -f1-8,10- one.csv)"
first=$(short --preset paper-ga --crossover ox --seed 1)
second=$(short --preset paper-ga --crossover ox --seed 2)
IFS=, read -r _ _ _ _ mean _ gap _ _ deviation interval _ < <(grep ',ox,' one.csv)
holds "compare's mean and gap" "$mean == ($first + $second) / 2 && ($gap - ($mean - 1000) / 10)^2 < 1e-9"
holds "compare's spread" "($deviation^2 * 2 / ($first - $second)^2 - 1)^2 < 1e-9 && ($interval / $deviation - 8.9845)^2 < 1e-6"
grep -q '</svg>' c.svg || fail "compare's plot"
compare --baseline ox --journal runs.txt --markdown t.md --latex t.tex --against seconds --svg c.svg --csv first.csv >/dev/null
compare --baseline ox --journal runs.txt --csv again.csv >/dev/null
cmp first.csv again.csv || fail "a comparison from its journal has other times"
same "rows with a test" "$(awk -F, 'NR > 1 && $18 != "" { print $2 }' first.csv)" spx
same "lines in Markdown and LaTeX" "$(wc -l <t.md) $(grep -c ' & ' t.tex)" "4 3"
exits 2 'other settings' compare --journal runs.txt --mutation swap
exits 2 'the baseline "pmx"' compare --baseline pmx
exits 2 '--against needs' compare --against time
same "a repeated value" "$(compare --crossover ox | awk 'NR > 1 { print $2 }' | xargs)" "spx ox ox#2"
same "rows of a repeated option" "$(compare --crossover pmx | awk 'NR > 1 { print $2 }' | xargs)" "spx ox pmx"

compare --selection tournament:1,tournament:5 --layout across --figures gap_percent --latex t.tex --ranks ranks.csv \
  --all-runs all.csv --improvements steps.csv --anytime anytime.svg --ioh ioh >/dev/null
same "a table across" "$(grep -c ' & .* & .* & .* & ' t.tex) $(grep -c textbf t.tex)" "4 3"
same "ranks and runs" "$(wc -l <ranks.csv) $(wc -l <all.csv) $(find ioh -type f | wc -l)" "5 9 8"
holds "improvements within a generation" "$(awk -F, 'NR > 1 && $5 % 8 != 0' steps.csv | wc -l) > 8"
grep -q 'targets reached' anytime.svg || fail "the anytime plot"
same "the winner of a race" "$(compare --local-search none,or-opt --replacement generational,own-parent --runs 8 --race 0.25 |
  grep -c '^winner: .*or-opt')" 1
exits 2 'no column' compare --figures avg
exits 2 '--layout needs rows, across' compare --layout wide
exits 2 'the share of a race' compare --race 2

same "a default parameter" "$(short --preset paper-ga --selection tournament:2)" "$(short --preset paper-ga --selection tournament)"
holds "a stronger selection" "$(short --preset paper-ga --selection tournament:6) < $(short --preset paper-ga --selection tournament:1)"
same "a preset's own replacement" "$(short --preset eax --replacement entropy)" "$(short --preset eax)"
exits 2 'is a whole number' short --selection tournament:2.5
exits 2 'is a number' short --selection rank:high
exits 2 'swap takes no parameter' short --mutation swap:2
exits 2 "a tournament's size" short --selection tournament:0
exits 2 'unknown replacement' short --replacement oldest

short --preset eax --mutation-rate 0.5 2>warning.txt >/dev/null
grep -q 'mutation-rate has no effect' warning.txt || fail "a rate without a mutation"
random_instance 13 >13.tsp
same "the stop of an exact path" "$("$subtour" solve 13.tsp --open --time-limit 100 --json | field stop)" optimal
