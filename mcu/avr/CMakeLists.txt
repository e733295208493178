pkg_check_modules(SIMAVR QUIET IMPORTED_TARGET GLOBAL simavr libelf)
segsim_optional(SEGSIM_AVR SIMAVR_FOUND "simavr and libelf (libsimavr-dev, libelf-dev)")

# simavr is under the GPL, so it is linked into this program and no other.
add_executable(segsim-avr adc.c binary.c calls.c clock.c core.c count_flow.c counter.c cpu.c crash.c
  device.c eeprom.c events.c idle.c instructions.c interrupts.c main.c pin_interrupts.c pins.c
  power.c registers.c sampling.c spi.c timer_layout.c timers.c twi.c usart.c usb.c watchdog.c)
target_link_libraries(segsim-avr PRIVATE segsim_guest segsim_program_file PkgConfig::SIMAVR)
segsim_helper_program(segsim-avr)
