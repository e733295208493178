add_executable(segsim_command decode.c listings.c main.c reproduce.c watch_command.c)
target_link_libraries(segsim_command PRIVATE segsim_options)
segsim_internal(segsim_command)
set_target_properties(segsim_command PROPERTIES
  OUTPUT_NAME segsim RUNTIME_OUTPUT_DIRECTORY ${SEGSIM_BIN})
install(TARGETS segsim_command DESTINATION bin)
