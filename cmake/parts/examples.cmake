# One example in C includes a header that algolc writes. Building it gives the linter that header, and shows that the
# header passes our own warnings.
if(BUILD_TESTING)
  set(header ${CMAKE_BINARY_DIR}/examples/numerics.h)
  file(MAKE_DIRECTORY ${CMAKE_BINARY_DIR}/examples)
  add_custom_command(OUTPUT ${header} DEPENDS algolc examples/foreign/numerics.alg
                     COMMAND algolc --header=${header} ${CMAKE_SOURCE_DIR}/examples/foreign/numerics.alg)
  add_library(example_numerics OBJECT examples/foreign/use-numerics.c ${header})
  target_include_directories(example_numerics PRIVATE ${CMAKE_BINARY_DIR}/examples)
endif()
