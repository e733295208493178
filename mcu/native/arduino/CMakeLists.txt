segsim_port_code(segsim_arduino_code HEADERS arduino esp-idf SOURCES
  cores/avr.c cores/core.c cores/esp32.c cores/pico.c cores/stm32.c cores/waits.c
  analog.cpp digital.cpp eeprom.cpp interrupts.cpp main.cpp math.cpp print.cpp registers.cpp
  serial.cpp spi.cpp string.cpp time.cpp timers.cpp wire.cpp)
