# What `cmake --install` and the Debian package hold. docs/installing.md describes them.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# The manual page and the completion take their lists of options from the compiler's own help.
foreach(file algolc.1 algolc.bash)
  add_custom_command(OUTPUT packaging/${file}
                     COMMAND ${CMAKE_COMMAND} -E make_directory packaging
                     COMMAND ${CMAKE_SOURCE_DIR}/packaging/fill-in.sh $<TARGET_FILE:algolc>
                             ${CMAKE_SOURCE_DIR}/packaging/${file}.in packaging/${file}
                     DEPENDS algolc packaging/fill-in.sh packaging/${file}.in VERBATIM)
endforeach()
add_custom_target(manual ALL DEPENDS packaging/algolc.1 packaging/algolc.bash)

write_basic_package_version_file(packaging/algolc-config-version.cmake COMPATIBILITY SameMinorVersion ARCH_INDEPENDENT)

# An LLVM outside the system's folders must still be found after installing. Debian's is only linked to from outside
# them, and a path to that link would hide the package that owns it from dpkg-shlibdeps.
get_filename_component(llvm_folder ${LLVM_LIBRARY} REALPATH)
get_filename_component(llvm_folder ${llvm_folder} DIRECTORY)
if(NOT llvm_folder IN_LIST CMAKE_C_IMPLICIT_LINK_DIRECTORIES)
  set_target_properties(algolc PROPERTIES INSTALL_RPATH ${llvm_folder})
endif()
install(TARGETS algolc EXPORT algolc-targets)
install(EXPORT algolc-targets NAMESPACE algolc:: DESTINATION ${CMAKE_INSTALL_DATADIR}/cmake/algolc)
install(FILES packaging/algolc-config.cmake ${CMAKE_BINARY_DIR}/packaging/algolc-config-version.cmake
        DESTINATION ${CMAKE_INSTALL_DATADIR}/cmake/algolc)
install(FILES ${CMAKE_BINARY_DIR}/packaging/algolc.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_BINARY_DIR}/packaging/algolc.bash RENAME algolc
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES LICENSE RENAME copyright DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)
install(DIRECTORY docs examples DESTINATION ${CMAKE_INSTALL_DOCDIR})

# dpkg-shlibdeps finds the libraries. Linking a program takes a C compiler and the C library's start-up files too.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The algolc authors <algolc@example.org>")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Compiles standard ALGOL 60 and five historic dialects, to native code and for CP/M.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gcc | c-compiler, libc6-dev")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "binutils-z80, libffi-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, gdb, gfortran")
include(CPack)
