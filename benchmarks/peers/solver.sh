#!/usr/bin/env bash
# solver.sh BIN RESULTS [SECTION]...: the program against itself.
# shellcheck source=benchmarks/peers/measure.sh
source "$(dirname "$0")/measure.sh"
shift 2
cd "$scratch"

# mean_seconds COMMAND...: over five seeds. The lengths go to lengths.txt.
mean_seconds() {
  local sum=0
  for seed in {1..5}; do
    timed "$@" --seed "$seed" --quiet
    sum="$sum + $seconds"
    cat out.txt
  done >lengths.txt
  calculate "($sum) / 5"
}
mean_gap() { awk -v best="$1" '{ sum += $1 } END { printf "%.4f", 100 * (sum / NR / best - 1) }' lengths.txt; }

# speedup TITLE COMMAND...: with 1 and then 2 in place of {}, seed by seed.
speedup() {
  local sums=(0 0 0) command=("${@:2}")
  for seed in {1..5}; do
    for count in 1 2; do
      timed "${command[@]/\{\}/$count}" --seed "$seed" --tour $count.tour
      sums[count]=$(calculate "${sums[count]} + $seconds")
    done
    cmp 1.tour 2.tour
  done
  echo "$1: ${sums[1]} s and ${sums[2]} s, $(calculate "${sums[1]} / ${sums[2]}" 2) times as fast, same tours"
}

section_threads() {
  speedup "paper-ga on rat195, threads" "$subtour" solve "$library/rat195.tsp" --preset paper-ga --threads {}
  speedup "eax on pcb3038, threads" "$subtour" solve "$library/pcb3038.tsp" --preset eax --threads {}
}

section_limits() {
  random_instance 1000000 >million.tsp
  for file in "$library"/{kroA100,si1032,fnl4461,pla85900}.tsp million.tsp; do
    for limit in 0 0.5 2 6; do
      timed "$subtour" solve "$file" --time-limit $limit --tour found.tour
      echo "$(basename "$file") in $limit s: $seconds s, length $("$subtour" length "$file" found.tour)"
    done
  done
}

section_stops() {
  printf 'TYPE: TSP\nDIMENSION: 2000000000\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 1\nEOF\n' >claim.tsp
  # shellcheck disable=SC2016
  timed bash -c 'ulimit -v 1048576; "$0" solve claim.tsp; (($? == 2))' "$subtour"
  echo "two billion cities refused under a cap of 1 GB: $seconds s"
  random_instance 1000000 >million.tsp
  for file in "$library"/{pla33810,pla85900}.tsp million.tsp; do
    for preset in auto eax spx; do
      [[ $file != million.tsp || $preset == auto ]] || continue
      for delay in 2 9; do
        timed timeout --preserve-status -s INT $delay "$subtour" solve "$file" --preset $preset \
          --checkpoint run.ckpt --tour found.tour
        "$subtour" length "$file" found.tour >/dev/null
        echo "$preset on $(basename "$file"), SIGINT at $delay s: ended $(calculate "$seconds - $delay") s later"
        rm run.ckpt found.tour
      done
    done
  done
}

section_kinds() {
  points() { awk '/^ *[0-9]/ { print $2 "," $3 }' "$library/$1.tsp"; }
  # Repeated points change no optimum. A lattice of even side has a tour of unit edges.
  { echo x,y && points pr1002 && points pr1002; } >repeated.csv
  awk 'BEGIN { print "x,y"; for (i = 0; i < 2500; i++) print i % 50 "," int(i / 50) }' >lattice.csv
  { echo x,y && points pr2392; } >real.csv
  report() { echo "$1: $(mean_seconds "$subtour" solve "${@:3}" --threads 1) s, gap $(mean_gap "$2") %"; }
  for name in si1032 pa561 gr666 ali535 pla7397; do report $name "$(optimum $name)" "$library/$name.tsp"; done
  report "pr1002 twice" "$(optimum pr1002)" repeated.csv --metric euc_2d
  report "lattice of 50 by 50" 2500 lattice.csv
  report "pr2392 unrounded, against its rounded optimum's tour" \
    "$("$subtour" length real.csv "$library/pr2392.opt.tour")" real.csv
}

# The same random places as other kinds of problem. The kinds take turns, seed by seed.
section_shapes() {
  places() { random_instance "$1" | awk -v form="$2" -v copies="${3:-1}" '
    BEGIN { print form == "globe" ? "lat,lon" : "x,y" }
    /^[0-9]/ { for (k = 0; k < copies; k++) print (form == "globe" ? 45 + $2 / 1e5 : $2) "," (form == "globe" ? $3 / 65000 : $3) }'; }
  for cities in 600 3000; do
    places $cities plane >plane.csv
    places $cities globe >latitudes.csv
    places $cities plane 10 >repeated.csv
    for seed in {1..5}; do
      for kind in plane.csv "plane.csv --open" latitudes.csv repeated.csv; do
        # shellcheck disable=SC2086
        timed "$subtour" solve $kind --threads 1 --seed "$seed"
        echo "${kind// /} $seconds"
      done
    done | awk -v cities=$cities '{ sum[$1] += $2 } END {
      for (kind in sum) printf "%d cities, %s: %.2f times the time of the plane\n", cities, kind, sum[kind] / sum["plane.csv"] }' | sort
  done
}

section_bounds() {
  for file in "$library"/*.tsp; do
    name=$(basename "$file" .tsp)
    echo "$name $("$subtour" bound "$file") $(optimum "$name")"
  done | awk '
    { gap = 100 * (1 - $2 / $3); sum += gap; above += gap < 0; if (gap > worst) { worst = gap; name = $1 } }
    END { printf "%d bounds, %d above the optimum; %.2f %% below on average, and %.2f %% on %s\n", NR, above, sum / NR, worst, name }'
  for cities in 10000 100000; do
    random_instance $cities >points.tsp
    timed "$subtour" bound points.tsp
    echo "the bound of $cities random points: $seconds s, $megabytes MB"
  done
}

section_spx() {
  for name in pr1002 pcb3038 fnl4461; do
    for preset in eax spx; do
      echo "$preset on $name: $(mean_seconds "$subtour" solve "$library/$name.tsp" --preset $preset --threads 1) s, gap $(mean_gap "$(optimum $name)") %"
    done
  done
  timed "$subtour" solve "$library/usa13509.tsp" --preset spx --threads 1 --time-limit 120 --quiet
  echo "spx on usa13509: $seconds s, gap $(calculate "100 * ($(<out.txt) / $(optimum usa13509) - 1)") %"
}

section_reading() {
  for cities in 100000 1000000; do
    random_instance $cities >points.tsp
    awk 'BEGIN { print "name,x,y" } /^[0-9]/ { print "stop " $1 "," $2 "," $3 }' points.tsp >points.csv
    seq $cities >order.tour
    for file in points.tsp points.csv; do
      timed "$subtour" length $file order.tour
      echo "reading $cities cities from $file: $seconds s, $megabytes MB"
    done
    timed "$subtour" solve points.tsp --generations 0
    echo "a first generation of $cities cities: $seconds s, $megabytes MB"
  done
}

section_islands() {
  "${mpirun[@]}" -n 2 "$bin/bench-migration" </dev/null
  local four=("${mpirun[@]}" -n {} "$bin/subtour-mpi" --preset eax --islands 4 --population 30)
  speedup "four islands on pla33810 for 400 generations, ranks" "${four[@]}" "$library/pla33810.tsp" --generations 400
  speedup "four islands on usa13509 to their end, ranks" "${four[@]}" "$library/usa13509.tsp"
  for name in pr2392 fnl4461; do
    for shape in "--population 120" "--islands 4 --population 30"; do
      # shellcheck disable=SC2086
      echo "eax $shape on $name: $(mean_seconds "$subtour" solve "$library/$name.tsp" --preset eax $shape --threads 1) s, gap $(mean_gap "$(optimum $name)") %"
    done
  done
}

section_checkpoints() {
  random_instance 100000 >points.tsp
  local run=("$bin/subtour-mpi" points.tsp --preset paper-ga --crossover ox --population 100 --generations 1 --quiet)
  # first_rank_megabytes RANKS OPTION...
  first_rank_megabytes() {
    "${mpirun[@]}" --oversubscribe -n 1 /usr/bin/time -f %M -o first.txt "${run[@]}" "${@:2}" : \
      -n $(($1 - 1)) "${run[@]}" "${@:2}" >/dev/null </dev/null
    calculate "$(<first.txt) / 1024" 0
  }
  for ranks in 2 4 8; do
    echo "rank 0 of $ranks: $(first_rank_megabytes $ranks) MB to run," \
      "$(first_rank_megabytes $ranks --checkpoint $ranks.ckpt) to save," \
      "$(first_rank_megabytes $ranks --checkpoint $ranks.ckpt --resume) to resume"
  done
}

(($# > 0)) || set -- threads limits stops kinds shapes bounds spx reading islands checkpoints
for section in "$@"; do "section_$section" | tee "$results/$section.txt"; done
