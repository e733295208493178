# What a program on the ports needs to read its own command line.
segsim_installed_library(segsim_values names.c option_values.c problem.c quantity.c)

if(SEGSIM_COMMAND)
  pkg_check_modules(ZLIB REQUIRED IMPORTED_TARGET zlib)
  add_library(segsim_support STATIC cores.c gzip_stream.c paths.c text.c text_encoding.c)
  target_link_libraries(segsim_support PUBLIC segsim_values PRIVATE PkgConfig::ZLIB)
  segsim_internal(segsim_support)
endif()
