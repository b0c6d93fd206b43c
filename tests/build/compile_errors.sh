#!/usr/bin/env bash
# A wrong policy gives one short error, which names the slot and the call that it expects.
# shellcheck source=tests/support/script.sh
source "$(dirname "$0")/../support/script.sh"
compiler=$1

if "$compiler" -std=c++17 -fsyntax-only -I "$root/include" -include subtour/subtour.hpp -x c++ /dev/null 2>errors.txt; then
  fail "C++17 compiled"
fi
grep -q 'error.*Subtour needs C++20' errors.txt || fail "C++17: $(head -n 12 errors.txt)"
holds "the lines of errors under C++17" "$(wc -l <errors.txt) < 15"

# Compiled once, since parsing them is most of each case.
cat >headers.hpp <<END
#include <random>
#include <subtour/adaptive_mix.hpp>
#include <subtour/crossover/each_child.hpp>
#include <subtour/engine/ga.hpp>
#include <subtour/mix.hpp>
#include <subtour/problem/function_problem.hpp>
#include <subtour/problem/subproblem.hpp>
END
"$compiler" -std=c++20 -I "$root/include" -c -x c++-header headers.hpp -o headers.hpp.gch

# expect WORDS SETTER [PROBLEM]
expect() {
  cat >wrong.cpp <<END
#include "headers.hpp"
const auto problem = subtour::make_problem(5, std::plus{});
int main() { return subtour::ga().$2.run(${3:-problem}).length == 0; }
END
  if "$compiler" -std=c++20 -fsyntax-only -I "$root/include" wrong.cpp 2>errors.txt; then fail "$2 compiled"; fi
  # Some compilers quote the source of every step, and others of none.
  grep -vE '^ +([0-9]+ )?\|' errors.txt >steps.txt
  head -n 25 steps.txt | grep "error" | grep -qF "subtour: the $1" || fail "$2: $(head -n 12 errors.txt)"
  same "errors from $2" "$(grep -c 'error:' errors.txt)" 1
}

expect 'initialization slot expects op(tour, problem, rng)' 'initialization([](auto&) {})'
expect 'selection slot expects op(costs, chosen, rng)' 'selection(subtour::Inversion{})'
expect 'crossover slot expects op(a, b, children, problem, rng)' 'crossover(subtour::TwoOpt{})'
expect 'mutation slot expects op(tour, problem, rng)' 'mutation(0.4)'
expect 'local_search slot expects op(tour, problem, rng) that returns the gain' 'local_search(subtour::Inversion{})'
expect 'replacement slot expects op(population, offspring, problem, rng)' 'replacement(subtour::Tournament{})'
expect 'on_generation slot expects op(statistics)' 'on_generation([](const auto&) { return true; })'
expect 'on_mating slot expects op(a, b, children)' 'on_mating([](const auto&) {})'
expect 'objective slot expects op(tour, problem) that returns a number' 'objective([](const auto&) { return 1; })'
expect 'selection slot expects op(costs, chosen, rng), with doubles for costs under an objective' \
  'selection([](std::span<const std::int64_t>, auto, auto&) {}).objective([](auto&, auto&) { return 1; })'
for slot in initialization mutation; do
  expect "$slot slot expects op(tour, problem, rng), with the tour by reference" \
    "$slot([](auto tour, const auto&, auto&) { tour[0] = 0; })"
done
expect 'local_search slot expects' 'local_search([](std::vector<int>, const auto&, auto&) { return 0; })'
expect 'operator takes its tour by value' \
  'mutation(subtour::Mix{subtour::Weighted{[](auto tour, const auto&, auto&) { tour[0] = 0; }, 1}})'
expect 'child of EachChild' 'crossover(subtour::EachChild([](auto& a, auto&, auto child, auto&, auto&) { child = a; }))'
one_child='crossover slot gives a range of children; wrap a lambda that fills one child in subtour::EachChild'
expect "$one_child" 'crossover([](auto& a, auto&, auto& child, auto&, auto&) { child = a; })'
expect "$one_child" 'crossover([](auto&, auto&, std::vector<int>& child, auto&, auto&) { child[0] = 0; })'
expect "$one_child" 'crossover(subtour::Reseeding{[](auto& a, auto&, auto& child, auto&, auto&) { child = a; }})'
expect 'generator of a GA is a subtour::Rng' 'mutation([](auto&, const auto&, std::mt19937&) {})'
expect 'generator of a GA is a subtour::Rng' 'selection([](auto, auto, std::mt19937&) {})'
expect 'generator of a GA is a subtour::Rng' 'crossover(subtour::EachChild([](auto&, auto&, auto&, auto&, std::mt19937&) {}))'
expect 'operator that learns must stand in a slot' \
  'mutation(subtour::Mix{subtour::Weighted{subtour::AdaptiveMix{subtour::Inversion{}}, 1}})'
expect 'tour slot expects a container that owns' 'tour<std::span<int>>()'
expect 'problem is constrained already' 'children(2)' 'subtour::constrained(subtour::constrained(problem, {}), {})'
expect 'problem is constrained already' 'children(2)' 'subtour::subproblem(subtour::constrained(problem, {}), std::array{0})'

# expect_of_rules WORDS EXPRESSION HEADER
expect_of_rules() {
  cat >wrong.cpp <<END
#include <subtour/$3.hpp>
#include <subtour/problem/function_problem.hpp>
#include <subtour/rules/with_rules.hpp>
struct Mute { using Segment = int; int segment(int) const; int join(int, int, double) const; };
struct Costly : Mute { double cost(int) const; };
const auto problem = subtour::make_problem(5, std::plus{});
const auto wrong = subtour::$2;
END
  if "$compiler" -std=c++20 -fsyntax-only -I "$root/include" wrong.cpp 2>errors.txt; then fail "$2 compiled"; fi
  grep -m 1 "error" errors.txt | grep -qF "$1" || fail "$2: $(head -n 12 errors.txt)"
}

expect_of_rules 'the rule needs a const member violation(route) or cost(route)' 'with_rules(problem, Mute{})' rules/rule
expect_of_rules 'the rules have two costs' 'with_rules(problem, Costly{}, Costly{})' rules/rule
expect_of_rules 'include <subtour/routing.hpp>' 'solve(subtour::with_rules(problem))' solve
