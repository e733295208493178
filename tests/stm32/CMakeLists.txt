find_program(CLANG clang)
find_program(LLD ld.lld)
if(NOT TARGET segsim-stm32)
  return()
elseif(CLANG AND LLD)
  foreach(area inputs timing core power faults waits pins timers buses analog)
    segsim_script_test(stm32-${area} ${area}.sh)
  endforeach()
else()
  message(STATUS "STM32 tests: left out, as they need clang and lld")
endif()

# For scripts/bench: bare Unicorn, and bench.c in each of its ways.
add_executable(stm32_bare bare.c)
target_link_libraries(stm32_bare PRIVATE segsim_program_file PkgConfig::UNICORN)
segsim_internal(stm32_bare)

set(firmware ${CMAKE_CURRENT_SOURCE_DIR}/firmware)
set(for_cortex_m3 --target=arm-none-eabi -mcpu=cortex-m3 -ffreestanding)
add_custom_target(stm32_bench DEPENDS poll.elf sleep.elf compute.elf count.elf shuffle.elf)
foreach(work poll sleep compute count shuffle)
  add_custom_command(OUTPUT ${work}.elf
    COMMAND clang ${for_cortex_m3} -Os -nostdlib -fuse-ld=lld -DWORK=${work}
            -T ${firmware}/link.ld ${firmware}/bench.c -o ${work}.elf
    DEPENDS firmware/bench.c firmware/mcu.h firmware/registers.h firmware/link.ld VERBATIM)
endforeach()

# Never built: it tells clang-tidy how bench.c is compiled.
add_library(stm32_bench_lint OBJECT EXCLUDE_FROM_ALL firmware/bench.c)
set_target_properties(stm32_bench_lint PROPERTIES COMPILE_OPTIONS "${for_cortex_m3};-DWORK=poll")
