cmake_minimum_required(VERSION 3.21)

file(STRINGS include/subtour/core/version.hpp version_lines REGEX "_(MAJOR|MINOR|PATCH) [0-9]+$")
string(REGEX MATCHALL "[0-9]+" version_parts "${version_lines}")
list(JOIN version_parts "." version)
project(subtour VERSION ${version} LANGUAGES CXX
  DESCRIPTION "Genetic algorithms for the symmetric travelling salesman problem")

option(SUBTOUR_PROGRAM "Build the subtour program" ${PROJECT_IS_TOP_LEVEL})
option(SUBTOUR_MPI "Build subtour-mpi too, if MPI is found" ON)
option(SUBTOUR_INSTALL "Install the headers, the package files and the programs" ${PROJECT_IS_TOP_LEVEL})
option(SUBTOUR_EXAMPLES "Build the examples" OFF)
option(SUBTOUR_TESTS "Build the tests (doctest, Boost)" OFF)
option(SUBTOUR_BENCHMARKS "Build the benchmarks (Google Benchmark)" OFF)
option(SUBTOUR_STRICT "Compile our own programs with many warnings, as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  # The documented figures are for -O2, in place of CMake's -O3. Other flags are the user's.
  if(CMAKE_CXX_FLAGS_RELEASE STREQUAL "-O3 -DNDEBUG")
    set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
  endif()
  set(CMAKE_CXX_EXTENSIONS OFF)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endif()

include(GNUInstallDirs)
find_package(Threads REQUIRED)

add_library(subtour INTERFACE)
add_library(subtour::subtour ALIAS subtour)
target_include_directories(subtour INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(subtour INTERFACE cxx_std_20)
target_link_libraries(subtour INTERFACE Threads::Threads)

if(SUBTOUR_STRICT)
  add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Werror)
endif()

if(SUBTOUR_TESTS)
  enable_testing()
  set(SUBTOUR_TEST_FLAGS "" CACHE STRING "Compiler flags for the unit tests and the examples alone")
  separate_arguments(test_flags UNIX_COMMAND "${SUBTOUR_TEST_FLAGS}")
endif()

if(SUBTOUR_PROGRAM OR SUBTOUR_BENCHMARKS)
  add_subdirectory(examples/cli)
endif()
if(SUBTOUR_EXAMPLES)
  add_subdirectory(examples)
endif()
if(SUBTOUR_TESTS)
  add_subdirectory(tests)
endif()
if(SUBTOUR_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
if(SUBTOUR_INSTALL)
  include(.cmake/packaging.cmake)
endif()
