segsim_port_code(segsim_standalone_code SOURCES command_line.c standalone.c)
