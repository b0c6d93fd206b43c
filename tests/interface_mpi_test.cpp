// The part of release 1.0's interface that needs MPI. Like interface_test.cpp, it is never changed.
#include "subtour/engine/ga.hpp"
#include "subtour/mpi/world.hpp"
#include "subtour/problem/function_problem.hpp"

namespace {

bool islands_meet() {
  subtour::mpi::World world;
  const subtour::mpi::World alone(MPI_COMM_SELF);
  const auto road = subtour::make_problem(12, [](int a, int b) { return a > b ? a - b : b - a; });
  const auto result = subtour::ga().islands({.count = 2}).run(road, {.network = &world});
  return result.length == 22 && world.rank() < world.size() && alone.size() == 1;
}

}  // namespace

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  bool met = false;
  try {
    met = islands_meet();
  } catch (...) {
    met = false;
  }
  MPI_Finalize();
  return met ? 0 : 1;
}
