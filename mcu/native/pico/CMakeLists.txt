segsim_port_code(segsim_pico_code HEADERS pico SOURCES buses.c gpio.c time.c)
