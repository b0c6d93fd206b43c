#pragma once

// Release 1.0 declared `DeadEnd` at this path, so the path stays.
#include "subtour/concepts.hpp"
#include "subtour/crossover/dead_end.hpp"
