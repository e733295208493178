# The guest's side.
segsim_installed_library(segsim_guest coroutine.c guest.c guest_memory.c guest_division.c guest_pins.c
  guest_signals.c guest_words.c)
target_link_libraries(segsim_guest PUBLIC segsim_circuit)

# segsim's side, which a program on the ports also needs when it is run directly.
segsim_installed_library(segsim_link basis.c build_folder.c conclusion.c firmware.c image.c
  locate.c native_engine.c process.c replay.c tool.c world.c)
target_link_libraries(segsim_link PUBLIC segsim_circuit segsim_values)

if(SEGSIM_COMMAND)
  add_library(segsim_engines STATIC avr_engine.c binary_file.c engines.c stm32_engine.c)
  target_link_libraries(segsim_engines PUBLIC segsim_link segsim_support)
  segsim_internal(segsim_engines)
endif()
