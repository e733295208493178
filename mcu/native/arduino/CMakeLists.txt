segsim_port_code(segsim_arduino_code HEADERS arduino esp-idf SOURCES
  cores/avr.c cores/core.c cores/esp32.c cores/pico.c cores/stm32.c cores/waits.c
  analog.cpp digital.cpp eeprom.cpp hardware_timer.cpp interrupts.cpp main.cpp math.cpp print.cpp
  registers.cpp serial.cpp software_serial.cpp spi.cpp string.cpp time.cpp timer_one.cpp
  wire.cpp)

# What only arduino-esp32 has.
segsim_port_code(segsim_arduino_esp32_code HEADERS arduino arduino-esp32 esp-idf SOURCES
  esp32/files.cpp esp32/hal.cpp esp32/network_time.cpp esp32/preferences.cpp esp32/timers.cpp
  esp32/wifi.cpp)
target_compile_definitions(segsim_arduino_esp32_code PRIVATE ARDUINO ARDUINO_ARCH_ESP32)
