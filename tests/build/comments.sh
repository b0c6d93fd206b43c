#!/usr/bin/env bash
# comments.sh DOXYFILE: every public name has a comment, and Doxygen has no other complaint.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"

# complaints [SETTING]...: a hidden friend, and whatever has a private type, is no public name.
complaints() {
  printf '%s\n' "@INCLUDE = \"$doxyfile\"" "OUTPUT_DIRECTORY = ." HIDE_UNDOC_{CLASSES,MEMBERS}=NO \
    GENERATE_HTML=NO GENERATE_XML=YES "$@" | doxygen - 2>warnings.txt
  grep -vE 'Compound subtour::detail::|\(friend\)|Member (name_parts|list_parameters)\(' warnings.txt || true
}
doxyfile=$1

mkdir -p include/subtour/detail/{crossover,local_search,operator,problem}
printf '/// Ours.\nnamespace subtour {\nint bare();\n}\n' >include/subtour/bare.hpp
[[ $(complaints "INPUT = \"$PWD/include\"") == *"bare() "*"not documented"* ]] || fail "a bare name passes"
same "Doxygen's complaints" "$(complaints)" ""

# Doxygen says nothing of concepts.
find "$root/include" -name '*.hpp' | while read -r header; do
  awk -f "$root/.cmake/public-view.awk" "$header" |
    awk '/^concept / && !is_described { print $2 } !/^template / { is_described = /^\/\/\// }'
done >concepts.txt
same "concepts without a comment" "$(<concepts.txt)" ""
