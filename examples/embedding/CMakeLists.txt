# A project of its own, to copy. It needs an installed Subtour.
cmake_minimum_required(VERSION 3.21)
project(embedding C CXX)
if(NOT TARGET subtour::compiled)
  find_package(subtour REQUIRED)
endif()

add_library(route SHARED route.cpp)
target_link_libraries(route PRIVATE subtour::compiled)
# Hidden visibility would still export what the standard library instantiates.
target_link_options(route PRIVATE -Wl,--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)

add_executable(from_c from_c.c)
target_link_libraries(from_c PRIVATE route)
