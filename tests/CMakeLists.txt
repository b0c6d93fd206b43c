find_package(doctest REQUIRED)
find_package(Boost REQUIRED)
find_package(benchmark REQUIRED)

add_library(test-main OBJECT support/main.cpp)
target_include_directories(test-main PUBLIC .)
target_compile_options(test-main PUBLIC ${test_flags})
# The last keeps older versions of Boost from using what libc++ has removed.
target_compile_definitions(test-main PUBLIC SUBTOUR_CHECK_INDICES
  DOCTEST_CONFIG_SUPER_FAST_ASSERTS DOCTEST_CONFIG_USE_STD_HEADERS BOOST_NO_CXX98_FUNCTION_BASE)
target_link_libraries(test-main PUBLIC subtour::subtour doctest::doctest Boost::headers)

# Each suite is one translation unit, since parsing the headers is much of its cost.
function(add_suite name)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  add_executable(test-${name} ${sources})
  set_target_properties(test-${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_link_libraries(test-${name} PRIVATE test-main)
  add_test(NAME ${name} COMMAND test-${name})
endfunction()

add_suite(laws laws_test.cpp)
add_suite(operators catalogue_test.cpp crossover/*.cpp construction/*.cpp local_search/*.cpp
  mutation/*.cpp replacement/*.cpp selection/*.cpp support/allocations.cpp)
add_suite(engine engine/*.cpp lab/*.cpp)
add_suite(solve solve_test.cpp solve/*.cpp)
add_suite(rules rules/*.cpp)
add_suite(files core/*.cpp problem/*.cpp io/*.cpp)

add_executable(test-interface interface_test.cpp interface_1_1_test.cpp interface_1_2_test.cpp
  interface_1_2_rules_test.cpp)
target_link_libraries(test-interface PRIVATE test-main)
add_test(NAME interface COMMAND test-interface)
add_library(interface-unlinked OBJECT interface_1_1_unlinked.cpp)
target_link_libraries(interface-unlinked PRIVATE test-main benchmark::benchmark)

file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md)
add_custom_command(OUTPUT manual.cpp DEPENDS build/manual.cmake ${pages}
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DOUTPUT=manual.cpp
    -P ${CMAKE_CURRENT_SOURCE_DIR}/build/manual.cmake)
add_library(manual OBJECT manual.cpp)
target_link_libraries(manual PRIVATE test-main)
# It is never linked, so it need not compile the solver.
target_compile_definitions(manual PRIVATE SUBTOUR_SEPARATE_COMPILATION)
target_compile_options(manual PRIVATE -Wno-unused -Wno-unused-parameter -Wno-shadow)

function(add_script name)
  add_test(NAME ${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${ARGN})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900)
endfunction()

if(TARGET subtour-program)
  foreach(script usage files inputs roads rules choices runs large machine old_checkpoints tsplib)
    add_script(program-${script} program/${script}.sh $<TARGET_FILE:subtour-program>)
  endforeach()
endif()
if(TARGET subtour-mpi)
  add_executable(test-interface-mpi interface_mpi_test.cpp)
  target_compile_options(test-interface-mpi PRIVATE ${test_flags})
  target_link_libraries(test-interface-mpi PRIVATE subtour::subtour MPI::MPI_CXX)
  add_script(program-mpi program/mpi.sh $<TARGET_FILE:subtour-program> $<TARGET_FILE:subtour-mpi>
    $<TARGET_FILE:test-interface-mpi>)
endif()
add_script(compile-errors build/compile_errors.sh ${CMAKE_CXX_COMPILER})
add_script(include-order build/include_order.sh)
