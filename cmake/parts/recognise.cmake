# The test of recognition reads the conformance cases where they lie.
if(BUILD_TESTING)
  target_compile_definitions(unit_recognise PRIVATE TEST_FOLDER="${CMAKE_SOURCE_DIR}/test")
endif()
