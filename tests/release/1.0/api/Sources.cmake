# Sets api_sources to the files of the program that main.c begins.
set(api_sources main.c signatures.c constants.c structs.c catalogue.c bare_chip.c simulation.c)
list(TRANSFORM api_sources PREPEND ${CMAKE_CURRENT_LIST_DIR}/)
