segsim_port_code(segsim_freertos_code SOURCES queues.c tasks.c)
