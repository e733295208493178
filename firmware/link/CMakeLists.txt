segsim_installed_library(segsim_guest guest.c guest_signals.c)
target_link_libraries(segsim_guest PUBLIC segsim_mcus)

segsim_installed_library(segsim_link firmware.c image.c locate.c pin_advice.c process.c replay.c
  ${PROJECT_SOURCE_DIR}/support/problem.c)
target_link_libraries(segsim_link PUBLIC segsim_mcus)

if(SEGSIM_COMMAND)
  add_library(segsim_firmware STATIC prepare.c)
  target_link_libraries(segsim_firmware PUBLIC segsim_link segsim_support PRIVATE segsim_builder)
  segsim_internal(segsim_firmware)
endif()
