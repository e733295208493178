# The Arduino port has these too, as a sketch for an ESP32 can call them.
segsim_port_code(segsim_esp_drivers_code HEADERS esp-idf SOURCES
  adc.c date.c event.c gpio.c gptimer.c i2c.c i2c_master.c i2c_port.c
  ledc.c network.c nvs.c pads.c protocols.c
  registers.c sleep.c sntp.c sockets.c spi.c stand_ins.c system.c timer.c timer_group.c uart.c wifi.c)

segsim_port_code(segsim_esp_idf_code HEADERS esp-idf SOURCES main.c platform.c)
