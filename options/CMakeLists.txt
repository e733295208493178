# What the three front ends share, as they take the same options and end in the same way.
add_library(segsim_options STATIC
  command_line.c command_text.c exit_status.c help.c option_table.c)
target_link_libraries(segsim_options PUBLIC segsim_run)
segsim_internal(segsim_options)
