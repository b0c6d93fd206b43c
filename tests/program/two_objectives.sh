#!/usr/bin/env bash
# two_objectives.sh EXAMPLE: the front of kroA100 with kroB100 is large, and ends at the two optima.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"

"$1" >/dev/null || fail "the front of the sample"
[[ -n ${SUBTOUR_TSPLIB_DIR:-} ]] || exit 77
"$1" "$SUBTOUR_TSPLIB_DIR"/kro{A,B}100.tsp front.svg >front.txt || fail "$(<front.txt)"
holds "the tours of the front" "$(awk 'NR == 1 { print $1 }' front.txt) > 2000"
same "its ends" "$(grep -o 'from [0-9]* to [0-9]*' front.txt)" "from 21282 to 22141"
grep -q 'Pareto local search' front.svg || fail "its picture"
