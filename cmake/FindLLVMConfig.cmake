# Finds LLVM 19 or later through llvm-config, and offers it as the target `llvm`.
# LLVM's own CMake package would also demand a C++ compiler and LLVM's optional dependencies.

# The versions with which all the tests pass, in order of preference. codegen/llvm/version.h has their differences.
set(LLVM_TRIED_VERSIONS 19 22)

# Those come first, and then whichever the system has made its own.
list(TRANSFORM LLVM_TRIED_VERSIONS PREPEND llvm-config- OUTPUT_VARIABLE tried_programs)
find_program(LLVM_CONFIG NAMES ${tried_programs} llvm-config llvm-config-21 llvm-config-20 REQUIRED)

function(ask_llvm variable)
  execute_process(COMMAND ${LLVM_CONFIG} ${ARGN} OUTPUT_VARIABLE answer OUTPUT_STRIP_TRAILING_WHITESPACE
                  COMMAND_ERROR_IS_FATAL ANY)
  set(${variable} ${answer} PARENT_SCOPE)
endfunction()

ask_llvm(LLVM_VERSION --version)
if(LLVM_VERSION VERSION_LESS 19)
  message(FATAL_ERROR "algolc needs LLVM 19 or later, but ${LLVM_CONFIG} is ${LLVM_VERSION}; set LLVM_CONFIG")
endif()
string(REGEX MATCH "^[0-9]+" llvm_major ${LLVM_VERSION})
if(NOT llvm_major IN_LIST LLVM_TRIED_VERSIONS)
  list(JOIN LLVM_TRIED_VERSIONS " and " tried)
  message(WARNING "LLVM ${LLVM_VERSION} has not been tried with algolc; ${tried} have. "
                  "Run the tests before you trust this build, or set LLVM_CONFIG.")
endif()
ask_llvm(LLVM_INCLUDE_DIR --includedir)
ask_llvm(LLVM_TOOLS_DIR --bindir)
ask_llvm(LLVM_LIBRARY --link-shared --libfiles)

add_library(llvm INTERFACE)
target_include_directories(llvm SYSTEM INTERFACE ${LLVM_INCLUDE_DIR})
target_link_libraries(llvm INTERFACE ${LLVM_LIBRARY})
