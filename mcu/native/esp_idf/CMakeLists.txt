# The Arduino port has these too, as a sketch for an ESP32 can call them.
segsim_port_code(segsim_esp_drivers_code HEADERS esp-idf SOURCES
  gpio.c i2c.c i2c_master.c spi.c system.c timer.c)

segsim_port_code(segsim_esp_idf_code HEADERS esp-idf SOURCES main.c platform.c)
