# Tests are found by where they are; docs/contributing.md describes each kind.
find_library(CMOCKA cmocka REQUIRED)

# Unit tests. Those of the runtime get a copy of it that the sanitizers can see into.
add_library(algolrt_tested STATIC ${RUNTIME_SOURCES})
target_include_directories(algolrt_tested PUBLIC ${CMAKE_SOURCE_DIR}/rt)
target_compile_options(algolrt_tested PRIVATE ${SANITIZERS} -ffp-contract=off)
add_library(test_support STATIC support/compile.c)
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC algolc_core algolrt_tested ${CMOCKA})

file(GLOB unit_tests CONFIGURE_DEPENDS unit/*.c)
foreach(source IN LISTS unit_tests)
  get_filename_component(name ${source} NAME_WE)
  add_executable(unit_${name} ${source})
  target_link_libraries(unit_${name} PRIVATE test_support)
  add_test(NAME unit/${name} COMMAND unit_${name})
endforeach()

# Programs with their expected output: unoptimised, optimised, and with the optimiser's assertions. The sanitizers watch
# the compiler, and see at -O2 what they would at -O0.
set(levels "-O0 -O2 --check-optimiser")
if(ALGOLC_SANITIZE)
  set(levels -O2)
endif()
file(GLOB_RECURSE cases CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} conformance/*.alg found/*.alg
     programs/*.alg)
foreach(case IN LISTS cases)
  string(REGEX REPLACE "^[^/]*/([^/]*)/.*" "\\1" dialect ${case})
  string(REGEX REPLACE "\\.alg$" "" name ${case})
  add_test(NAME ${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run-case.sh $<TARGET_FILE:algolc>
                                ${CMAKE_CURRENT_SOURCE_DIR}/${case} "${levels}" --dialect=${dialect})
  add_test(NAME soak/${name} CONFIGURATIONS soak
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run-case.sh $<TARGET_FILE:algolc> ${CMAKE_CURRENT_SOURCE_DIR}/${case}
                   "-O1 -O3 -Os" --dialect=${dialect})
  set_tests_properties(${name} soak/${name} PROPERTIES TIMEOUT 120)
endforeach()

# Scripts, for what takes more than one command. Those in soak/ take long.
function(add_scripts folder)
  file(GLOB scripts CONFIGURE_DEPENDS ${folder}/*.sh)
  foreach(script IN LISTS scripts)
    get_filename_component(name ${script} NAME_WE)
    add_test(NAME ${folder}/${name} ${ARGN} COMMAND bash ${script})
    set_tests_properties(${folder}/${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 1200
                         ENVIRONMENT "ALGOLC=$<TARGET_FILE:algolc>;BUILD=${CMAKE_BINARY_DIR}")
  endforeach()
endfunction()
add_scripts(scripts)
add_scripts(soak CONFIGURATIONS soak)

# add_random_tests(NAME FIRST LAST SEEDS-A-TEST [OPTION OPTION] [CONFIGURATIONS soak]), for cmake/parts/.
function(add_random_tests name first last stride)
  cmake_parse_arguments(PARSE_ARGV 4 given "" OPTION "")
  foreach(from RANGE ${first} ${last} ${stride})
    math(EXPR to "${from} + ${stride} - 1")
    add_test(NAME ${name}/${from}-${to} ${given_UNPARSED_ARGUMENTS}
             COMMAND random-programs compare ${from} ${to} ${given_OPTION})
  endforeach()
endfunction()
