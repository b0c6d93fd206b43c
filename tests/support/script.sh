# shellcheck shell=bash
# What the test scripts share. Each works in a scratch folder and stops at its first failure.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# same WHAT ACTUAL EXPECTED
same() { [[ $2 == "$3" ]] || fail "$1: got '$2', expected '$3'"; }

# holds WHAT AWK-CONDITION
holds() { awk "BEGIN { exit !($2) }" || fail "$1: $2"; }

# exits STATUS WORDS COMMAND...: the command fails with one line that has these words.
exits() {
  local expected=$1 words=$2 status=0
  shift 2
  "$@" >out.txt 2>error.txt || status=$?
  same "status of $*" "$status" "$expected"
  same "lines from $*" "$(wc -l <error.txt)" 1
  grep -qF -- "$words" error.txt || fail "$*: '$words' is not in: $(cat error.txt)"
}

# field NAME: a number or word from the JSON on standard input.
field() { sed -nE "s/.*\"$1\": \"?([^,\"}]*).*/\1/p"; }

random_instance() { awk -v cities="$1" -f "$root/examples/random_instance.awk"; }

# await FILE: until it exists.
await() {
  for _ in {1..600}; do
    [[ ! -e $1 ]] || return 0
    sleep 0.05
  done
  fail "$1 never appeared"
}
