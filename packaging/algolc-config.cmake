# The CMake package: the compiler as the target algolc::algolc, and a function that builds programs with it.
include("${CMAKE_CURRENT_LIST_DIR}/algolc-targets.cmake")

# algolc_add_executable(NAME SOURCE... [DIALECT dialect] [OPTIONS option...] [LIBRARIES library...] [DEPENDS file...])
#
# Builds NAME in the present binary folder, as part of `all`. NAME is then a target for $<TARGET_FILE:NAME>, add_test
# and add_custom_command. A library is a target, a path or a name for -l. DEPENDS lists inserted files.
function(algolc_add_executable name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "DIALECT" "SOURCES;OPTIONS;LIBRARIES;DEPENDS")
  set(inputs "")
  foreach(source IN LISTS arg_UNPARSED_ARGUMENTS arg_SOURCES)
    get_filename_component(source "${source}" ABSOLUTE)
    list(APPEND inputs "${source}")
  endforeach()
  if(NOT inputs)
    message(FATAL_ERROR "algolc_add_executable(${name}) has no source files")
  endif()
  set(needs algolc::algolc ${inputs} ${arg_DEPENDS})
  foreach(library IN LISTS arg_LIBRARIES)
    if(TARGET "${library}")
      list(APPEND inputs "$<TARGET_LINKER_FILE:${library}>")
      list(APPEND needs "${library}")
    elseif(IS_ABSOLUTE "${library}")
      list(APPEND inputs "${library}")
      list(APPEND needs "${library}")
    else()
      list(APPEND inputs "-l${library}")
    endif()
  endforeach()
  if(arg_DIALECT)
    list(APPEND inputs "--dialect=${arg_DIALECT}")
  endif()

  set(output "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  # CMake would take a dependency on the output for one on the target of that name, hence the stamp.
  set(stamp "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${name}.algol-stamp")
  add_custom_command(OUTPUT "${stamp}" "${output}"
                     COMMAND algolc::algolc build ${inputs} "$<$<CONFIG:Debug>:-O0>" "$<$<CONFIG:MinSizeRel>:-Os>"
                             "$<$<CONFIG:Debug,RelWithDebInfo>:-g>" ${arg_OPTIONS} -o "${output}"
                     COMMAND "${CMAKE_COMMAND}" -E touch "${stamp}"
                     DEPENDS ${needs}
                     WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
                     COMMENT "Building ALGOL executable ${name}"
                     COMMAND_EXPAND_LISTS VERBATIM)
  add_custom_target(${name}_algol ALL DEPENDS "${stamp}")
  add_executable(${name} IMPORTED GLOBAL)
  set_target_properties(${name} PROPERTIES IMPORTED_LOCATION "${output}")
  add_dependencies(${name} ${name}_algol)
endfunction()
