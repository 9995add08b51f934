# Puts files inside the compiler, where base/embedded.h finds them.

# algolc_embed(NAME PATH [TARGETS...]): embeds the file at PATH, which TARGETS build, under NAME.
function(algolc_embed name path)
  set_property(GLOBAL APPEND PROPERTY EMBEDDED_NAMES ${name})
  set_property(GLOBAL APPEND PROPERTY EMBEDDED_PATHS ${path})
  set_property(GLOBAL APPEND PROPERTY EMBEDDED_TARGETS ${ARGN})
endfunction()

# Generates the table of everything embedded so far, and adds it to a library.
function(algolc_add_embedded_files library)
  get_property(names GLOBAL PROPERTY EMBEDDED_NAMES)
  get_property(paths GLOBAL PROPERTY EMBEDDED_PATHS)
  get_property(targets GLOBAL PROPERTY EMBEDDED_TARGETS)
  set(data "")
  set(rows "")
  foreach(name path IN ZIP_LISTS names paths)
    string(MAKE_C_IDENTIFIER "embedded_${name}" symbol)
    string(APPEND data "__asm__(\".pushsection .rodata; .balign 8; ${symbol}: .incbin \\\"${path}\\\"; "
                       "${symbol}_end: .byte 0; .popsection\");\n"
                       "extern const char ${symbol}[], ${symbol}_end[];\n")
    string(APPEND rows "    {\"${name}\", ${symbol}, ${symbol}_end},\n")
  endforeach()
  set(table ${CMAKE_BINARY_DIR}/generated/embedded_files.c)
  file(CONFIGURE OUTPUT ${table} @ONLY CONTENT
       "#include \"base/embedded.h\"\n@data@const EmbeddedFile embedded_files[] = {\n@rows@    {0},\n};\n")
  set_source_files_properties(${table} PROPERTIES OBJECT_DEPENDS "${paths}")
  add_library(algolc_embedded OBJECT ${table})
  target_include_directories(algolc_embedded PRIVATE ${CMAKE_SOURCE_DIR})
  add_dependencies(algolc_embedded ${targets})
  target_sources(${library} PRIVATE $<TARGET_OBJECTS:algolc_embedded>)
endfunction()
