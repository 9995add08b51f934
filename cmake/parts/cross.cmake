# The runtime's source, which driver/runtime.c compiles when a program is first linked for another processor.
file(GLOB_RECURSE runtime_headers CONFIGURE_DEPENDS rt/*.h)
list(FILTER runtime_headers EXCLUDE REGEX "/rt/([^/]+/)?cpm/")
foreach(path IN LISTS RUNTIME_SOURCES runtime_headers)
  file(RELATIVE_PATH name ${CMAKE_SOURCE_DIR}/rt ${path})
  algolc_embed(runtime-source/${name} ${path})
endforeach()
target_compile_options(algolrt PRIVATE -fsigned-char)
