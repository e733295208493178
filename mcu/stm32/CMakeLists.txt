pkg_check_modules(UNICORN QUIET IMPORTED_TARGET GLOBAL unicorn>=2 capstone libelf)
segsim_optional(SEGSIM_STM32 UNICORN_FOUND
  "Unicorn 2, Capstone and libelf (libunicorn-dev, libcapstone-dev, libelf-dev)")

add_library(segsim_stm32_program STATIC identify.c parts.c program.c)
target_link_libraries(segsim_stm32_program PUBLIC segsim_program_file)
segsim_internal(segsim_stm32_program)

set(peripherals adc.c debug.c dma.c dma_f1.c dma_f4.c exti.c flash.c gpio.c i2c.c power.c rcc.c
  rtc.c rtc_f1.c rtc_f4.c scb.c spi.c systick.c timer.c usart.c watchdog.c)
list(TRANSFORM peripherals PREPEND peripherals/)

# Unicorn is under the GPL, so it is linked into this program and no other.
add_executable(segsim-stm32 bus.c contexts.c core.c counting.c cpu.c doubt.c exceptions.c
  family_f1.c family_f4.c fetch.c handles.c idle.c instruction.c main.c memory.c nvic.c peripheral.c
  pins.c sampling.c schedule.c stuck.c ${peripherals})
target_link_libraries(segsim-stm32 PRIVATE segsim_guest segsim_stm32_program PkgConfig::UNICORN m)
segsim_helper_program(segsim-stm32)
