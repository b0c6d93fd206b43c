find_package(benchmark REQUIRED)

add_library(harness INTERFACE)
target_include_directories(harness INTERFACE operators)
target_sources(harness INTERFACE operators/allocations.cpp)
target_link_libraries(harness INTERFACE subtour::subtour benchmark::benchmark_main)

function(add_benchmark name)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE harness)
endfunction()

add_benchmark(bench-operators operators/catalogue.cpp)
add_benchmark(bench-engine operators/engine.cpp operators/annealing.cpp)
add_executable(own_operator ../examples/own_operator.cpp)
target_link_libraries(own_operator PRIVATE subtour::subtour benchmark::benchmark)

add_executable(bench-two-objectives ../examples/two_objectives.cpp)
target_link_libraries(bench-two-objectives PRIVATE subtour::subtour)

set(SUBTOUR_GAPP "" CACHE PATH "An installation of gapp, to measure beside")
if(SUBTOUR_GAPP)
  find_package(gapp REQUIRED PATHS ${SUBTOUR_GAPP} NO_DEFAULT_PATH)
  add_benchmark(bench-gapp peers/gapp.cpp)
  target_link_libraries(bench-gapp PRIVATE gapp::gapp)
endif()

foreach(name presets routes routing)
  add_executable(bench-${name} release/${name}.cpp)
  target_link_libraries(bench-${name} PRIVATE subtour::subtour)
endforeach()

add_executable(bench-rules rules/generated.cpp)
target_link_libraries(bench-rules PRIVATE subtour::subtour)

add_executable(bench-inside inside/inside.cpp inside/changes.cpp inside/graphs.cpp)
target_link_libraries(bench-inside PRIVATE subtour::subtour)

add_executable(bench-matrices peers/matrices.cpp)
target_link_libraries(bench-matrices PRIVATE subtour::subtour)

add_executable(bench-paper paper/paper.cpp)
add_executable(bench-report peers/report.cpp)
target_link_libraries(bench-paper PRIVATE subtour-cli)
target_link_libraries(bench-report PRIVATE subtour-cli)

if(TARGET subtour-mpi)
  foreach(name migration passes)
    add_executable(bench-${name} islands/${name}.cpp)
    target_link_libraries(bench-${name} PRIVATE subtour-cli MPI::MPI_CXX)
  endforeach()
endif()
