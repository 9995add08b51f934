# Finds LLVM 19 or later through llvm-config, and offers it as the target `llvm`.
# LLVM's own CMake package would also demand a C++ compiler and LLVM's optional dependencies.
find_program(LLVM_CONFIG NAMES llvm-config-19 llvm-config-20 llvm-config-21 llvm-config-22 llvm-config REQUIRED)

function(ask_llvm variable)
  execute_process(COMMAND ${LLVM_CONFIG} ${ARGN} OUTPUT_VARIABLE answer OUTPUT_STRIP_TRAILING_WHITESPACE
                  COMMAND_ERROR_IS_FATAL ANY)
  set(${variable} ${answer} PARENT_SCOPE)
endfunction()

ask_llvm(LLVM_VERSION --version)
if(LLVM_VERSION VERSION_LESS 19)
  message(FATAL_ERROR "algolc needs LLVM 19 or later, but ${LLVM_CONFIG} is ${LLVM_VERSION}; set LLVM_CONFIG")
endif()
ask_llvm(LLVM_INCLUDE_DIR --includedir)
ask_llvm(LLVM_TOOLS_DIR --bindir)
ask_llvm(LLVM_LIBRARY --link-shared --libfiles)

add_library(llvm INTERFACE)
target_include_directories(llvm SYSTEM INTERFACE ${LLVM_INCLUDE_DIR})
target_link_libraries(llvm INTERFACE ${LLVM_LIBRARY})
