#pragma once

// The whole library, except <subtour/laws.hpp>, which is for tests, and <subtour/mpi/world.hpp>.
#include "subtour/catalogue.hpp"
#include "subtour/concepts.hpp"
#include "subtour/construction/space_filling_curve.hpp"
#include "subtour/core/version.hpp"
#include "subtour/crossover/each_child.hpp"
#include "subtour/engine/history.hpp"
#include "subtour/io/load.hpp"
#include "subtour/io/load_tour.hpp"
#include "subtour/io/save_tour.hpp"
#include "subtour/io/svg.hpp"

#include "subtour/mix.hpp"
#include "subtour/presets.hpp"
#include "subtour/problem/function_problem.hpp"
#include "subtour/problem/matrix_problem.hpp"
#include "subtour/problem/point_problem.hpp"
#include "subtour/problem/subproblem.hpp"
#include "subtour/solve.hpp"
