#!/usr/bin/env bash
# rules.sh BIN RESULTS [OPTION]... [SECTION]...: routes with rules, on one thread. A peer that is given
# runs once on each file, and `subtour length` checks its route. Subtour then runs to that value.
# shellcheck source=benchmarks/peers/measure.sh
source "$(dirname "$0")/../peers/measure.sh"
shift 2
files=$(realpath "$SUBTOUR_RULES_DIR")
seeds=3
while [[ ${1:-} == --* ]]; do
  case $1 in
    --lkh) lkh=$(realpath "$2") ;;
    --glkh) glkh=$(realpath "$2") ;;
    --ea4op) ea4op=$(realpath "$2") ;;
    --seeds) seeds=$2 ;;
    *) echo "Unknown option $1; see benchmarks/run" >&2 && exit 2 ;;
  esac
  shift 2
done
cd "$scratch"

field() { sed -nE "s/.*\"$1\": ([^,}]*).*/\1/p" out.txt; }
header() { sed -nE "s/^$1 *:? *([0-9]+).*/\1/p" "$path" | head -n 1; }

# ours SEED LIMIT TARGET: sets cost and seconds, which include reading the file.
ours() {
  if "$subtour" solve "$path" --threads 1 --seed "$1" --time-limit "$2" --target "$3" --json >out.txt 2>/dev/null; then
    cost=$(field cost) seconds=$(field seconds)
  else
    cost=none seconds=$2
  fi
}

# The seconds at which LKH or GLKH reported its last better route.
last_improvement() { sed -nE 's/^\* .*Time = ([0-9.]+) sec.*/\1/p' out.txt | tail -n 1; }

# Each peer_* takes a limit, leaves its route in found.tour, and sets seconds.
run_lkh() {
  printf '%s\n' "PROBLEM_FILE = $1" "TOUR_FILE = found.tour" "RUNS = 1" "MAX_TRIALS = 100000000" "SEED = 1" \
    "TIME_LIMIT = $2" "TRACE_LEVEL = 1" "${@:3}" >run.par
  timed timeout $((20 * $2)) "$lkh" run.par || true
}

# LKH takes whole numbers, so times with a fraction are scaled.
peer_windows() {
  local scale=1
  if grep -qE '^[^#]*\.[0-9]*[1-9]' "$path"; then scale=10000; fi
  sed 's/#.*//' "$path" | tr -s ' \t\r' '\n' | grep . | awk -v scale=$scale '
    NR == 1 { n = $1; print "TYPE: TSPTW\nDIMENSION: " n "\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION"; next }
    NR == n * n + 2 { print "TIME_WINDOW_SECTION" }
    NR > n * n + 1 && (NR - n * n) % 2 == 0 { printf "%d ", (NR - n * n) / 2 }
    { printf "%.0f\n", $1 * scale }
    END { print "DEPOT_SECTION\n1\n-1\nEOF" }' >problem.tsptw
  run_lkh problem.tsptw "$1" SPECIAL "PRECISION = 1" "OPTIMUM = $(calculate "($best + 0.005) * $scale - 0.49" 0)"
  note_improvement
}

peer_precedences() {
  run_lkh "$path" "$1" SPECIAL "PRECISION = 1" "OPTIMUM = $best"
  note_improvement
}

# A peer that did not reach the best known value is timed to its last improvement.
note_improvement() {
  local last
  last=$(last_improvement)
  [[ -z $last ]] || seconds=$(calculate "($seconds >= $limit && $last > 0 ? $last : $seconds)")
}

peer_groups() {
  mkdir -p TMP
  ln -sf "$(dirname "$glkh")/LKH" .
  printf '%s\n' "PROBLEM_FILE = $path" "OUTPUT_TOUR_FILE = found.tour" "RUNS = 1" "SEED = 1" "TIME_LIMIT = $1" "OPTIMUM = $best" \
    "ASCENT_CANDIDATES = 500" "INITIAL_PERIOD = 1000" "MAX_CANDIDATES = 30" "MAX_TRIALS = 1000" "PRECISION = 10" >run.par
  timed "$glkh" run.par
}

peer_prizes() {
  timed "$ea4op" opt --op-exact 0 "$path"
  tr -d ' \n' <prob.sol | sed -E 's/.*"cycle":\[([0-9,]*)\].*/\1\n/' >found.tour
}

# measure SECTION FOLDER PEER: a line for each run goes to the results. Under prizes the cost is those
# that are missed, and gaps are of those that are collected.
measure() {
  local file seed all
  while IFS=, read -r file best _; do
    [[ $file == "$2"/* ]] || continue
    path=$files/$file
    limit=$("limit_$1")
    all=$(awk '/SECTION/ { scores = /SCORE/ } scores { sum += $2 } END { print sum + 0 }' "$path")
    ((all == 0)) || best=$((all - best))
    for ((seed = 1; seed <= seeds; seed++)); do
      ours "$seed" "$limit" "$(calculate "$best + 0.005")"
      echo "ours ${file#*/} $limit $best $all $cost $seconds"
    done
    if [[ -z $3 ]] || ((limit > 2 && all == 0)); then continue; fi
    rm -f found.tour
    "peer_$1" "$limit"
    local theirs=none spent=$seconds
    if "$subtour" length "$path" found.tour --json >out.txt 2>/dev/null; then theirs=$(field cost); fi
    echo "peer ${file#*/} $limit $best $all $theirs $spent"
    [[ $theirs != none ]] || continue
    ours 1 "$(calculate "$spent + $limit")" "$(calculate "$theirs + 0.001")"
    echo "race ${file#*/} $limit $theirs $all $cost $seconds"
    ((all > 0)) || continue
    ours 1 "$spent" "$best"
    echo "equal ${file#*/} $limit $best $all $cost $seconds"
  done <"$files/best.csv" | tee "$results/$1.txt" | awk -f "$root/benchmarks/rules/summary.awk"
}

limit_windows() { echo 1; }
limit_precedences() { echo 2; }
limit_groups() { echo $(($(header GTSP_SETS) > 217 ? 30 : 2)); }
limit_prizes() { echo $(($(header DIMENSION) > 400 ? 20 : 2)); }

section_windows() { measure windows tsptw "${lkh:-}"; }
section_precedences() { measure precedences sop "${lkh:-}"; }
section_groups() { measure groups gtsp "${glkh:-}"; }
section_prizes() { measure prizes op "${ea4op:-}"; }

section_crossovers() {
  local chosen=(tsptw/n400w500.001.txt sop/kro124p.3.sop sop/prob.100.sop gtsp/157rat783.gtsp) known
  known=$(for file in "${chosen[@]}"; do grep -F "$file" "$files/best.csv" | cut -d, -f2; done | paste -sd,)
  "$subtour" compare "${chosen[@]/#/$files/}" --crossover directed-spx,ox,obx,pmx --reference "$known" \
    --runs 10 --time-limit 0.5 --threads 1 --quiet
}

# Short lines at random places, and their ends as plain points.
section_strokes() {
  awk 'BEGIN { print "x1,y1,x2,y2"; for (i = 0; i < 100000; i++) { x = 1e4 * rand(); y = 1e4 * rand()
    print x "," y "," x + 60 * rand() - 30 "," y + 60 * rand() - 30 } }' >strokes.csv
  awk -F, 'NR == 1 { print "x,y" } NR > 1 { print $1 "," $2 "\n" $3 "," $4 }' strokes.csv >points.csv
  for kind in strokes points; do
    timed "$subtour" solve $kind.csv --threads 1 --quiet
    echo "$kind: $seconds s without a limit, and $megabytes MB"
  done
}

(($# > 0)) || set -- windows precedences groups prizes crossovers van waiting contours strokes roads
for section in "$@"; do
  echo "== $section"
  if [[ $section =~ ^(van|waiting|contours|roads)$ ]]; then
    timed "$bin/bench-rules" "$section"
    cat out.txt
    echo "$megabytes MB at most"
  else
    "section_$section"
  fi
done
