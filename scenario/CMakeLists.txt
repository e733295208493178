add_library(segsim_scenario STATIC
  words.c load.c compile.c compile_expect.c master.c stage.c blink.c expect.c player.c)
target_link_libraries(segsim_scenario PUBLIC segsim_firmware segsim_support)
segsim_internal(segsim_scenario)
