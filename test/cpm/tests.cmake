# The tests of the CP/M targets. Those that take more than one command are in test/scripts/cpm*.sh.

add_executable(cpm_arithmetic test/cpm/arithmetic.c)
target_link_libraries(cpm_arithmetic PRIVATE ${Z80EX} ${CMOCKA} m)

# cpm_case(TARGET NAME PATH LEVELS [FLAG...])
function(cpm_case target name path levels)
  add_test(NAME ${target}/${name} COMMAND ${CMAKE_SOURCE_DIR}/test/run-case.sh $<TARGET_FILE:algolc> ${path} ${levels}
                                          --target=${target} ${ARGN})
  set_tests_properties(${target}/${name} PROPERTIES TIMEOUT 120)
endfunction()

# The same for `make soak` alone.
function(cpm_soak_case target name path levels)
  add_test(NAME soak/${target}/${name} CONFIGURATIONS soak
           COMMAND ${CMAKE_SOURCE_DIR}/test/run-case.sh $<TARGET_FILE:algolc> ${path} ${levels} --target=${target} ${ARGN})
  set_tests_properties(soak/${target}/${name} PROPERTIES TIMEOUT 120)
endfunction()

set(exceptions ${CMAKE_SOURCE_DIR}/test/cpm/exceptions.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${exceptions})
file(READ ${exceptions} exceptions)
set(targets cpm-z80 cpm-8080)
foreach(dialect algol60 rml rml-long algolm)
  file(GLOB cases CONFIGURE_DEPENDS test/conformance/${dialect}/*.alg)
  if(NOT dialect STREQUAL "algol60") # whose found cases need a host's numbers or memory
    file(GLOB found CONFIGURE_DEPENDS test/found/${dialect}/*.alg)
    list(APPEND cases ${found})
  endif()
  foreach(path IN LISTS cases)
    get_filename_component(name ${path} NAME_WLE)
    string(REGEX REPLACE "alg$" "fail" verdict ${path})
    set(is_refused "")
    if(EXISTS ${verdict})
      file(STRINGS ${verdict} is_refused REGEX "^compile")
    endif()
    set(option "")
    if(exceptions MATCHES "\n${dialect}/${name} +([^ ]+)")
      set(option ${CMAKE_MATCH_1})
    endif()
    if(is_refused OR option STREQUAL "-")
      continue()
    endif()
    # The cases go to the two processors in turn; a soak gives each to the other too.
    list(REVERSE targets)
    list(GET targets 0 usual)
    list(GET targets 1 other)
    cpm_case(${usual} ${dialect}/${name} ${path} -O2 --dialect=${dialect} ${option})
    cpm_soak_case(${other} ${dialect}/${name} ${path} "-O2 --check-optimiser" --dialect=${dialect} ${option})
  endforeach()
endforeach()

file(GLOB cases CONFIGURE_DEPENDS test/cpm/programs/*.alg)
foreach(path IN LISTS cases)
  get_filename_component(name ${path} NAME_WLE)
  cpm_case(cpm-z80 ${name} ${path} "-O0 -O2")
  cpm_case(cpm-8080 ${name} ${path} -O2)
  cpm_soak_case(cpm-z80 ${name} ${path} "-O3 -Os --check-optimiser")
endforeach()

# Cases whose results are a real machine's screen. A case's own flags may name the other processor.
file(GLOB cases CONFIGURE_DEPENDS test/cpm/screen/*.alg)
foreach(path IN LISTS cases)
  get_filename_component(name ${path} NAME_WLE)
  cpm_case(cpm-z80 screen/${name} ${path} -O2 --screen --disk=8-inch)
  cpm_soak_case(cpm-8080 screen/${name} ${path} "-O0 -Os" --screen --disk=8-inch)
endforeach()

# Two of the dialects' own programs that turn on what 16-bit addresses change, and a sample of each larger library.
foreach(name programs/rml/location-through-parameters programs/algolm/array-too-big conformance/hp/format-f-output
             conformance/elliott/print-scaled conformance/kdf9/magnetic-tape-binary)
  cpm_case(cpm-z80 ${name} ${CMAKE_SOURCE_DIR}/test/${name}.alg -O2)
endforeach()

add_random_tests(cpm-random 1 11 11 OPTION --cpm)
if(NOT ALGOLC_SANITIZE) # which makes them several times as slow
  add_random_tests(cpm-random 12 22 11 OPTION --cpm)
endif()
add_random_tests(soak/cpm-random 23 500 50 OPTION --cpm CONFIGURATIONS soak)
