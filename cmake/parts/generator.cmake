# The generator of random programs, and the tests that compare their runs with and without optimisation.
if(BUILD_TESTING)
  file(GLOB GENERATOR_SOURCES CONFIGURE_DEPENDS test/generator/*.c)
  add_executable(generate ${GENERATOR_SOURCES})
  foreach(first RANGE 1 300 50)
    math(EXPR last "${first} + 49")
    add_test(NAME random/${first}-${last}
             COMMAND ${CMAKE_SOURCE_DIR}/test/generator/compare.sh ${CMAKE_BINARY_DIR} ${first} ${last})
  endforeach()
endif()
