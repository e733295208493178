add_library(segsim_scenario STATIC
  compile.c compile_expect.c compile_mcu.c compiler.c hardware.c scenario.c stimulus.c words.c
  blink.c bus_master.c expect.c interpreter.c target.c)
target_link_libraries(segsim_scenario PUBLIC segsim_firmware segsim_support)
segsim_internal(segsim_scenario)
