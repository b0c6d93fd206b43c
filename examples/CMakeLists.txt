file(GLOB variants CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} variants/*.cpp rules/*.cpp)
foreach(source one_operator.cpp custom_ga.cpp good_tour.cpp custom_crossover.cpp stop_by_observer.cpp
    vehicle_routes.cpp eax_from_parts.cpp simulated_annealing.cpp guided_local_search.cpp
    ${variants})
  cmake_path(GET source STEM example)
  add_executable(${example} ${source})
  target_link_libraries(${example} PRIVATE subtour::subtour)
  if(SUBTOUR_TESTS)
    target_compile_options(${example} PRIVATE ${test_flags})
    add_test(NAME example-${example} COMMAND ${example} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  endif()
endforeach()
