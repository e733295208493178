include(AvrFirmware.cmake)
if(NOT TARGET segsim-avr OR NOT COMMAND segsim_avr_firmware)
  message(STATUS "AVR tests: left out, as they need simavr, gcc-avr and arduino-core-avr")
  return()
endif()

add_executable(avr_bare bare.c)
target_link_libraries(avr_bare PRIVATE PkgConfig::SIMAVR)
segsim_internal(avr_bare)

add_executable(avr_counter_test counter.c ${PROJECT_SOURCE_DIR}/mcu/avr/counter.c)
segsim_internal(avr_counter_test)
add_test(NAME avr-counter COMMAND avr_counter_test)

foreach(sketch bit_bang wire spi)
  segsim_avr_firmware(${sketch} sketches/${sketch}.ino)
endforeach()
segsim_avr_firmware(counter ${PROJECT_SOURCE_DIR}/examples/avr/counter.c)

# Never built: it tells clang-tidy how the example is compiled.
add_library(avr_counter_lint OBJECT EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/examples/avr/counter.c)
set_target_properties(avr_counter_lint PROPERTIES
  COMPILE_OPTIONS "--target=avr;-mmcu=atmega328p;-DF_CPU=16000000L;-isystem/usr/lib/avr/include")

foreach(area sketches pins peripherals timers system faults inputs idle boards)
  segsim_script_test(avr-${area} ${area}.sh)
endforeach()
