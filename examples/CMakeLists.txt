foreach(example
    one_operator custom_ga good_tour custom_crossover stop_by_observer vehicle_routes eax_from_parts)
  add_executable(${example} ${example}.cpp)
  target_link_libraries(${example} PRIVATE subtour::subtour)
  if(SUBTOUR_TESTS)
    target_compile_options(${example} PRIVATE ${test_flags})
    add_test(NAME example-${example} COMMAND ${example} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  endif()
endforeach()
