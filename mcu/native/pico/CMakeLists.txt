segsim_port_code(segsim_pico_code HEADERS pico SOURCES
  adc.c alarms.c buses.c gpio.c multicore.c platform.c rtc.c serial.c waits.c)
