segsim_port_code(segsim_virtual_mcu_code SOURCES
  assembly.c attach.c clock.c costs.c diagnostics.c extras.c i2c.c locks.c loops.c overruns.c
  pin_names.c pins.c spi.c
  start.c tasks.c threads.c timer_task.c uart.c)
