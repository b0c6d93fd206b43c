# shellcheck shell=bash disable=SC2034
# What peers.sh, solver.sh, large.sh and rules.sh share. They begin their arguments with BIN RESULTS, and
# work in a scratch folder.
set -euo pipefail
export LC_ALL=C
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
library=$(realpath "$SUBTOUR_TSPLIB_DIR")
bin=$(realpath "$1")
subtour=$bin/subtour
mkdir -p "$2"
results=$(realpath "$2")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# timed COMMAND...: sets seconds, by the wall clock, and megabytes. The output goes to out.txt.
timed() {
  local start=$EPOCHREALTIME
  /usr/bin/time -f %M -o memory.txt "$@" >out.txt 2>error.txt </dev/null || {
    cat error.txt >&2
    return 1
  }
  seconds=$(calculate "$EPOCHREALTIME - $start")
  megabytes=$(calculate "$(<memory.txt) / 1024")
}

calculate() { awk "BEGIN { printf \"%.${2:-3}f\", $1 }"; }
# optimum NAME [TABLE]: from a table with names in its first column.
optimum() {
  awk -F, -v name="$1" 'NR == 1 { for (i = 1; i <= NF; i++) if ($i ~ /^(optimum|best_known)/) column = i }
    $1 == name { print $column }' "${2:-$library/lengths.csv}"
}
random_instance() { awk -v cities="$1" -f "$root/examples/random_instance.awk"; }

export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
mpirun=(mpirun --mca pml ob1 --mca btl "self,vader" --mca oob_tcp_if_include lo)
