#pragma once

#include "subtour/detail/host/begin.inc"

// CMakeLists.txt reads the project's version from these three lines.
#define SUBTOUR_VERSION_MAJOR 1
#define SUBTOUR_VERSION_MINOR 2
#define SUBTOUR_VERSION_PATCH 0

/// One number for comparisons: 1.2.3 is 10203.
#define SUBTOUR_VERSION \
  (SUBTOUR_VERSION_MAJOR * 10000 + SUBTOUR_VERSION_MINOR * 100 + SUBTOUR_VERSION_PATCH)

#include "subtour/detail/host/end.inc"
