#!/usr/bin/env bash
# hosts.sh JOBS HOST...: host.cpp compiles without a warning under each host, and gives right results.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
strict=(-std=c++20 -pthread -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror -I "$root/include")
build() { "$@" "${strict[@]}" "$root/tests/hosts/host.cpp" -o host.exe; }
runner=()
host() { "${runner[@]}" ./host.exe "$@" | tr -d '\r'; }

# solves FILE LENGTH
solves() {
  rm -f found.tour
  same "the length for $1" "$(host "$1")" "$2"
  same "the saved tour of $1" "$(host "$1" found.tour)" "$2"
}

# refuses FILE WORDS
refuses() {
  local output
  ! output=$(host "$1" 2>&1) || fail "$1 was accepted: $output"
  [[ $output == *"$2"* ]] || fail "'$2' is not in: $output"
}

# ring CITIES BACKWARDS: a matrix in which only steps to the next two cities are allowed.
ring() {
  awk -v n="$1" -v backwards="$2" 'BEGIN {
    for (a = 0; a < n; a++) for (b = 0; b < n; b++) {
      step = (7 * (b - a) + 7 * n) % n
      value = step == 0 ? 0 : step == 1 ? 1.5 : step == n - 1 ? backwards : step == 2 || step == n - 2 ? 4 : "inf"
      printf "%s%s", value, b < n - 1 ? "," : "\n"
    } }'
}

gives_right_results() {
  awk 'BEGIN { print "x,y"; for (i = 0; i < 144; i++) print 5 * i % 12 "," int(i / 12) }' >lattice.csv
  ring 30 1.5 >ring.csv
  ring 30 0.5 >one-way.csv
  printf 'x,y\n0,0\n1,nan\n2,2\n' >nan.csv
  printf '0,1,inf,inf\n1,0,1,1\ninf,1,0,1\ninf,1,1,0\n' >dead-end.csv
  solves lattice.csv 144
  solves ring.csv 45
  solves one-way.csv 15
  awk 'BEGIN { print "x,y,latest,after"; for (i = 0; i < 14; i++) print i ",0," (i == 13 ? 13 : "") "," (i == 3 ? 14 : "") }' >van.csv
  same "the length of a route with rules" "$(host van.csv)" 26
  refuses nan.csv "nan.csv"
  refuses dead-end.csv "no tour exists"
}

measures_tsplib() {
  [[ -n ${SUBTOUR_TSPLIB_DIR:-} ]] || { echo "TSPLIB's lengths were skipped" && return; }
  while IFS=, read -r name cities _ in_order _; do
    ((cities <= 3000)) || continue
    seq "$cities" >order.tour
    same "$name in order" "$(host "$SUBTOUR_TSPLIB_DIR/$name.tsp" order.tour)" "$in_order"
  done < <(tail -n +2 "$SUBTOUR_TSPLIB_DIR/lengths.csv" | tr -d '\r' | grep -v linhp318)
}

host_fast-math() {
  build g++ -O2 -DNDEBUG -ffast-math
  gives_right_results
  measures_tsplib
}

host_no-exceptions() {
  build g++ -fno-exceptions -DAFTER_WINDOWS_MACROS -DHANDLES_ERRORS
  gives_right_results
  refuses missing.csv "refused: missing.csv"
}

host_clang-14() {
  build clang++-14 -fno-exceptions -fno-rtti -DAFTER_WINDOWS_MACROS -DNOMINMAX
  gives_right_results
  refuses missing.csv "subtour: missing.csv"
}

host_clang-19() {
  build clang++-19 -O2 -DNDEBUG -ffast-math
  gives_right_results
  measures_tsplib
}

host_aarch64() {
  build aarch64-linux-gnu-g++ -O2 -DNDEBUG -static
  runner=(qemu-aarch64)
  gives_right_results
  measures_tsplib
}

host_windows() {
  export WINEPREFIX=$PWD/wine WINEDEBUG=-all
  build x86_64-w64-mingw32-g++-posix -O1 -static
  runner=(wine)
  gives_right_results

  cmake -S "$root" -B program -G Ninja -DCMAKE_SYSTEM_NAME=Windows -DSUBTOUR_MPI=OFF -DSUBTOUR_STRICT=ON \
    -DCMAKE_CXX_COMPILER=x86_64-w64-mingw32-g++-posix -DCMAKE_EXE_LINKER_FLAGS=-static >/dev/null
  ninja -C program >build.txt || fail "$(<build.txt)"
  local solve=(wine program/bin/subtour.exe solve - --checkpoint program.ckpt --tour program.tour --quiet)
  "${solve[@]}" --generations 1 <lattice.csv >/dev/null
  "${solve[@]}" --resume <lattice.csv >/dev/null
  same "the program's tour" "$(host lattice.csv program.tour)" 144
  wineserver -w
}

if (($# == 2)); then
  ulimit -c 0
  "host_$2"
  echo "$2 works, in $SECONDS s"
else
  printf '%s\n' "${@:2}" | xargs -P "$1" -n 1 "$root/tests/hosts/hosts.sh" 1
fi
