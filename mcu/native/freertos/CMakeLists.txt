segsim_port_code(segsim_freertos_code SOURCES event_groups.c from_isr.c kernel.c queues.c tasks.c timers.c)
segsim_port_code(segsim_cmsis_os_code HEADERS stm32 SOURCES cmsis_os.c)
