#pragma once

#include <chrono>
#include <cstdio>
#include <vector>

#include "subtour/laws.hpp"
#include "subtour/subtour.hpp"

using namespace std::chrono_literals;

/// What the manual's code may take for granted.
struct Context {
  std::vector<subtour::Point> points;
  subtour::PointProblem<subtour::Metric::euclidean, std::vector<subtour::Point>> problem =
      subtour::make_point_problem(points);
  std::vector<int> mother;
  std::vector<int> father;
  subtour::Rng rng;
};
