#!/usr/bin/env bash
# The files in the folders inputs and more-inputs beside TSPLIB, as other programs write them. Each
# row of their expected.csv has a file, options, and a length or the words of a warning or refusal.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
subtour=$1
[[ -f ${SUBTOUR_TSPLIB_DIR:-}/../inputs/expected.csv ]] || exit 77

# is_met EXPECTED STATUS, with the output in out.txt and the messages in said.txt.
is_met() {
  case $1 in
    *" or "*) is_met "${1%% or *}" "$2" || is_met "${1#* or }" "$2" ;;
    "warns "*) sed 's/^subtour: \(warning: \)\?[^ ]* //' "$scratch/said.txt" | grep -qF -- "${1#warns }" ;;
    "refused "*) (($2 == 2)) && sed 's/^subtour: [^ ]* //' "$scratch/said.txt" | grep -qF -- "${1#refused }" ;;
    "no tour") (($2 != 0)) && grep -qF "no tour" "$scratch/said.txt" ;;
    *) (($2 == 0)) && awk -v due="$1" '{ exit ($1 / due - 1) ^ 2 > 1e-12 }' "$scratch/out.txt" ;;
  esac
}

rows=0
for table in "$SUBTOUR_TSPLIB_DIR"/../{inputs,more-inputs}/expected.csv; do
  [[ -f $table ]] || continue
  cd "$(dirname "$table")"
  while IFS= read -r row; do
    file=${row%%,*} expected=${row##*,} options=${row#*,}
    read -ra words <<<"$(tr -d '"' <<<"${options%,*}")"
    command=(solve "$file" --quiet "${words[@]}")
    [[ ${words[0]:-} != length ]] || command=(length "$file" "${words[1]}")
    status=0
    "$subtour" "${command[@]}" >"$scratch/out.txt" 2>"$scratch/said.txt" </dev/null || status=$?
    is_met "$expected" $status || fail "$row: $(cat "$scratch/out.txt" "$scratch/said.txt")"
    rows=$((rows + 1))
  done < <(tail -n +2 "$table" | tr -d '\r')
done
holds "rows found" "$rows > 20"
