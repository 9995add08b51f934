# Shows that algolc_language stands alone. All its members are linked, used or not, so that any call from one of them
# into the driver or LLVM fails the build.
if(BUILD_TESTING)
  add_executable(unit_language test/language/alone.c)
  target_link_libraries(unit_language PRIVATE -Wl,--whole-archive algolc_language -Wl,--no-whole-archive ${CMOCKA})
  add_test(NAME unit/language COMMAND unit_language)
endif()
