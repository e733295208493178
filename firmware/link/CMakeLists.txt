# What both sides have.
segsim_installed_library(segsim_circuit phrases.c)
target_link_libraries(segsim_circuit PUBLIC segsim_mcus)

# The guest's side.
segsim_installed_library(segsim_guest coroutine.c guest.c guest_signals.c)
target_link_libraries(segsim_guest PUBLIC segsim_circuit)

# segsim's side, which a program on the ports also needs when it is run directly.
segsim_installed_library(segsim_link build_folder.c firmware.c image.c locate.c native_engine.c
  pin_advice.c process.c replay.c tool.c)
target_link_libraries(segsim_link PUBLIC segsim_circuit segsim_values)

if(SEGSIM_COMMAND)
  add_library(segsim_engines STATIC avr_engine.c binary_file.c engines.c)
  target_link_libraries(segsim_engines PUBLIC segsim_link segsim_support)
  segsim_internal(segsim_engines)
endif()
