# Both sides of the link go into users' programs, so they need only the model and libc.
add_library(segsim_guest STATIC guest.c guest_signals.c)
add_library(segsim_link STATIC firmware.c image.c locate.c pin_advice.c process.c replay.c
  ${PROJECT_SOURCE_DIR}/support/problem.c)
foreach(side segsim_guest segsim_link)
  target_link_libraries(${side} PUBLIC segsim)
  target_include_directories(${side} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  set_target_properties(${side} PROPERTIES
    ARCHIVE_OUTPUT_DIRECTORY ${SEGSIM_LIB} POSITION_INDEPENDENT_CODE ON)
  segsim_internal(${side})
  install(TARGETS ${side} EXPORT segsim-targets ARCHIVE DESTINATION lib)
endforeach()

if(SEGSIM_COMMAND)
  add_library(segsim_firmware STATIC prepare.c)
  target_link_libraries(segsim_firmware
    PUBLIC segsim_link segsim_support PRIVATE $<TARGET_NAME_IF_EXISTS:segsim_builder>)
  segsim_internal(segsim_firmware)
endif()
