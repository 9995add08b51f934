# The compiler reads HP formats with the runtime's own code.
target_sources(algolc_language PRIVATE ${CMAKE_SOURCE_DIR}/rt/hp/format.c)
target_include_directories(algolc_language PRIVATE ${CMAKE_SOURCE_DIR}/rt)
