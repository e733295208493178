segsim_port_code(segsim_stm32_code HEADERS stm32 SOURCES
  core.c gpio.c i2c.c instances.c rcc.c spi.c timers.c uart.c)
