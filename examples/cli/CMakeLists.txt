# The slow files come first, so that they compile side by side.
add_library(subtour-cli STATIC
  operators.cpp solver.cpp routes.cpp arguments.cpp bound.cpp commands.cpp compare.cpp inputs.cpp
  route_report.cpp terminal.cpp text.cpp)
target_include_directories(subtour-cli PUBLIC .)
target_link_libraries(subtour-cli PUBLIC subtour::subtour)

add_executable(subtour-program main.cpp)
set_target_properties(subtour-program PROPERTIES OUTPUT_NAME subtour)
target_link_libraries(subtour-program PRIVATE subtour-cli)
set(programs subtour-program)

if(SUBTOUR_MPI AND MPI_CXX_FOUND)
  add_executable(subtour-mpi mpi_main.cpp)
  target_link_libraries(subtour-mpi PRIVATE subtour-cli MPI::MPI_CXX)
  list(APPEND programs subtour-mpi)
endif()

if(SUBTOUR_INSTALL)
  install(TARGETS ${programs})
endif()
