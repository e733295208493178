# Measurements, not tests: scripts/bench runs them.
if(NOT TARGET segsim-cosim OR NOT TARGET avr_bare OR NOT TARGET segsim-stm32)
  return()
endif()

segsim_avr_firmware(bench_clock ${PROJECT_SOURCE_DIR}/examples/arduino/clock.ino)
segsim_avr_firmware(bench_delays twice_a_second.ino)
segsim_avr_firmware(bench_polls twice_a_second.ino -DPOLLS)
segsim_avr_firmware(bench_delays_on_8 twice_a_second.ino -DFIRST_PIN=8)

add_executable(segsim_bench comparisons.c stopwatch.c in_process.c big_vcd.c)
target_link_libraries(segsim_bench PRIVATE segsim segsim_reference segsim_example_drivers)
target_compile_definitions(segsim_bench PRIVATE
  SEGSIM="$<TARGET_FILE:segsim_command>" BARE_SIMAVR="$<TARGET_FILE:avr_bare>"
  AVR_DELAYS="${CMAKE_CURRENT_BINARY_DIR}/bench_delays.elf"
  AVR_DELAYS_ON_8="${CMAKE_CURRENT_BINARY_DIR}/bench_delays_on_8.elf"
  AVR_POLLS="${CMAKE_CURRENT_BINARY_DIR}/bench_polls.elf"
  CLOCK_SKETCH="${PROJECT_SOURCE_DIR}/examples/arduino/clock.ino"
  BARE_UNICORN="$<TARGET_FILE:stm32_bare>" STM32_FOLDER="${PROJECT_BINARY_DIR}/tests/stm32"
  NATIVE_CLOCK="$<TARGET_FILE:example_clock>" AVR_CLOCK="${CMAKE_CURRENT_BINARY_DIR}/bench_clock.elf")
segsim_internal(segsim_bench)
add_dependencies(segsim_bench segsim_command segsim-avr avr_bare example_clock avr_bench_clock
  avr_bench_delays avr_bench_delays_on_8 avr_bench_polls
  segsim_arduino segsim-stm32 stm32_bare stm32_bench)
