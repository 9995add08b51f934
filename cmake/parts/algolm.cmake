# The compiler lays out ALGOL-M's decimal constants by the runtime's own header.
target_include_directories(algolc_language PRIVATE ${CMAKE_SOURCE_DIR}/rt)
