segsim_port_code(segsim_arduino_code HEADERS arduino esp-idf SOURCES
  libraries.cpp main.cpp math.cpp print.cpp registers.cpp spi.cpp string.cpp wire.cpp wiring.cpp)
