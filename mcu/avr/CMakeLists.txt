pkg_check_modules(SIMAVR QUIET IMPORTED_TARGET GLOBAL simavr libelf)
segsim_optional(SEGSIM_AVR SIMAVR_FOUND "simavr and libelf (libsimavr-dev, libelf-dev)")

# simavr is under the GPL, so it is linked into this program and no other.
add_executable(segsim-avr binary.c calls.c core.c cpu.c device.c
  interrupts.c main.c pins.c sampling.c spi.c twi.c)
target_link_libraries(segsim-avr PRIVATE segsim_guest segsim_program_file PkgConfig::SIMAVR)
segsim_helper_program(segsim-avr)
