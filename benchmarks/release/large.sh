#!/usr/bin/env bash
# large.sh BIN RESULTS COMMIT FOLDER [SECTION]...: the program on large problems, beside an earlier commit.
# FOLDER has TSPLIB files, and best.csv with the columns name, cities and best_known.
# shellcheck source=benchmarks/peers/measure.sh
source "$(dirname "$0")/../peers/measure.sh"
commit=$(git -C "$root" rev-parse --short "$3")
folder=$(realpath "$4")
shift 4
cd "$scratch"

old=$results/$commit/build/bin/subtour
if [[ ! -x $old ]]; then
  mkdir -p "$results/$commit"
  git -C "$root" archive "$commit" | tar -x -C "$results/$commit"
  cmake -S "$results/$commit" -B "$results/$commit/build" -G Ninja >/dev/null
  ninja -C "$results/$commit/build" subtour-program >/dev/null
fi

# names_between LEAST MOST: the instances of so many cities.
names_between() { awk -F, "NR > 1 && \$2 >= $1 && \$2 <= $2 { print \$1 }" "$folder/best.csv"; }
# Of the last run, in percent.
gap_to() { calculate "100 * ($(<out.txt) / $1 - 1)" 4; }
estimate() { calculate "0.7124 * sqrt($1) * 1e6" 0; }
describe() { echo "$1: $seconds s, $megabytes MB, $(gap_to "$2") %"; }

section_gaps() {
  for name in $(names_between 100000 10000000); do
    for program in "$old" "$subtour"; do
      timed "$program" solve "$folder/$name.tsp" --time-limit 60 --threads 1 --quiet
      printf '%s ' "$(gap_to "$(optimum "$name" "$folder/best.csv")")"
    done
    echo "$name"
  done | awk -v commit="$commit" '
    { printf "%s in 60 s: %s %%, against %s %% of %s\n", $3, $2, $1, commit; logarithms += log($2 / $1) }
    END { printf "%.2f times the gap in the geometric mean\n", exp(logarithms / NR) }'
}

# side_by_side TITLE SEEDS OPTIONS NAME...: OPTIMUM in the options stands for that of the instance.
side_by_side() {
  for name in "${@:4}"; do
    read -ra options <<<"${3/OPTIMUM/$(optimum "$name")}"
    for ((seed = 1; seed <= $2; seed++)); do
      for program in "$old" "$subtour"; do
        timed "$program" solve "$library/$name.tsp" "${options[@]}" --threads 1 --seed $seed --quiet
        printf '%s %s ' "$seconds" "$(gap_to "$(optimum "$name")")"
      done
      echo
    done
  done | awk -v title="$1" -v commit="$commit" '{ logarithms += log($1 / $3); old += $2; new += $4 }
    END { printf "%s: %.2f times as fast as %s, at a gap of %.4f %% against %.4f %%\n", title,
            exp(logarithms / NR), commit, new / NR, old / NR }'
}

section_presets() {
  side_by_side eax 5 "--preset eax" rat783 pr1002 pcb1173 fl1577 u2152 pr2392 pcb3038 fnl4461 rl5915
  side_by_side spx 2 "--preset spx" pr1002 d1655 pcb3038 fnl4461
}

section_optima() {
  side_by_side "auto, to the optimum" 10 "--target OPTIMUM --time-limit 20" \
    rat783 pr1002 u1060 pcb1173 rl1304 nrw1379 d1655 vm1748 pr2392
}

section_million() {
  random_instance 1000000 >points.tsp
  local best target
  best=$(estimate 1000000)
  timed "$old" solve points.tsp --time-limit 60 --threads 1 --quiet
  describe "$commit on one thread" "$best"
  target=$(calculate "0.999 * $(<out.txt)" 0)
  echo "0.1 % shorter is $(calculate "100 * ($target / $best - 1)" 4) %"
  timed "$subtour" solve points.tsp --time-limit 60 --threads 1 --quiet
  describe "one thread" "$best"
  timed "$subtour" solve points.tsp --time-limit 36 --threads 2 --quiet
  describe "two threads" "$best"
  timed "${mpirun[@]}" -n 2 "$bin/subtour-mpi" points.tsp --time-limit 36 --quiet
  describe "two ranks" "$best"
  for program in "$old" "$subtour"; do
    timed "$program" solve points.tsp --time-limit 3 --threads 2 --quiet
    describe "$([[ $program == "$old" ]] && echo "$commit on ")two threads, early" "$best"
  done
}

section_sizes() {
  for cities in 100000 1000000 10000000; do
    random_instance $cities >points.tsp
    timed "$subtour" solve points.tsp --threads 2 --time-limit 600 --quiet \
      --target "$(calculate "1.006 * $(estimate $cities)" 0)"
    describe "$cities points on two threads" "$(estimate $cities)"
  done
}

# gaps_by_limit SECONDS SEEDS FOLDER TABLE NAME...: the mean gap at a limit and at four times that.
gaps_by_limit() {
  for limit in "$1" "$(calculate "4 * $1" 1)"; do
    for name in "${@:5}"; do
      for ((seed = 1; seed <= $2; seed++)); do
        timed "$subtour" solve "$3/$name.tsp" --time-limit "$limit" --threads 1 --seed $seed --quiet
        gap_to "$(optimum "$name" "$3/$4")"
        echo
      done
    done | awk -v title="${*:5} in $limit s" '{ sum += $1 } END { printf "%s: %.4f %%\n", title, sum / NR }'
  done
}

section_limits() {
  gaps_by_limit 0.2 3 "$library" lengths.csv dsj1000 pr1002 u1060 vm1084
  gaps_by_limit 1 2 "$library" lengths.csv pcb3038 fl3795
  # shellcheck disable=SC2046
  gaps_by_limit 3 1 "$folder" best.csv $(names_between 5000 25000)
  # shellcheck disable=SC2046
  gaps_by_limit 4 1 "$folder" best.csv $(names_between 25001 100000)
}

section_passes() { "${mpirun[@]}" -n 2 "$bin/bench-passes" </dev/null; }

(($# > 0)) || set -- presets optima gaps million sizes limits passes
for section in "$@"; do "section_$section" | tee "$results/$section.txt"; done
