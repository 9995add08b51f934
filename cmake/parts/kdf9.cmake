# KDF9 programs and their data are written alike, so the scanner and the runtime share one reader of basic symbols.
target_sources(algolc_language PRIVATE rt/kdf9/symbol.c)
target_include_directories(algolc_language PRIVATE rt)
