#!/usr/bin/env bash
# lab.sh BIN RESULTS [SECTION]...: a front of two objectives, a table for a paper, and races.
# shellcheck source=benchmarks/peers/measure.sh
source "$(dirname "$0")/../peers/measure.sh"
cd "$results"
shift 2

# compare INSTANCE,... OPTION...
compare() {
  local name files=() optima=()
  for name in ${1//,/ }; do
    files+=("$library/$name.tsp")
    optima+=(--optimum "$(optimum "$name")")
  done
  "$subtour" compare "${files[@]}" "${optima[@]}" --preset paper-ga --reseed none --quiet "${@:2}"
}

section_front() { "$bin/bench-two-objectives" "$library"/kro{A,B}100.tsp front.svg; }

section_table() {
  compare eil51,berlin52,st70,eil76,pr76,rat99,kroA100,rd100,lin105,ch130 --crossover spx,dpx,er,ox,pmx \
    --evaluations 20000 --runs 20 --layout across --latex table.tex --ranks ranks.tex --anytime anytime.svg
  printf '%s\n' '\documentclass{article}\begin{document}\scriptsize\noindent' '\input{table}\par\bigskip\input{ranks}' \
    '\end{document}' >paper.tex
  pdflatex -halt-on-error paper.tex | grep '^Output'
}

# The settings are close to each other. The grid that judges the races has other seeds than they do.
section_race() {
  local settings=("st70,rat99,kroA100,ch130" --evaluations 5000 --crossover "spx,gsx" --population "20,40,60,100"
    --selection "tournament:2,tournament:3" --mutation-rate "0.2,0.6") seed winner
  compare "${settings[@]}" --runs 100 --seed 1000 --figures gap_percent --csv grid.csv >/dev/null
  awk -F, 'NR > 1 { gap[$2] += $3 / 4 } END { for (name in gap) printf "%.2f,%s\n", gap[name], name }' grid.csv |
    sort -n >truth.csv
  echo "mean gaps of the 32 settings: $(cut -d, -f1 truth.csv | xargs)"
  for seed in {10..200..10}; do
    winner=$(compare "${settings[@]}" --runs 8 --seed "$seed" --race 0.25 --all-runs runs.csv | sed -n 's/^winner: //p')
    awk -F, -v winner="$winner" -v runs="$(($(wc -l <runs.csv) - 1))" \
      '$2 == winner { printf "place %d, gap %s, after %d of 1024 runs\n", NR, $1, runs }' truth.csv
  done
}

(($# > 0)) || set -- front table race
for section in "$@"; do "section_$section"; done
