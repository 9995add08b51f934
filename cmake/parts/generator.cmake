# The generator of random programs, and the tests that compare their runs with and without optimisation.
if(BUILD_TESTING)
  file(GLOB GENERATOR_SOURCES CONFIGURE_DEPENDS test/generator/*.c)
  add_executable(random-programs ${GENERATOR_SOURCES})
  target_link_libraries(random-programs PRIVATE algolc_core)
  set(seeds 300)
  if(ALGOLC_SANITIZE)
    set(seeds 100) # the sanitizers watch the compiler, for which a sample is enough
  endif()
  foreach(first RANGE 1 ${seeds} 50)
    math(EXPR last "${first} + 49")
    add_test(NAME random/${first}-${last} COMMAND random-programs compare ${first} ${last})
  endforeach()
endif()
