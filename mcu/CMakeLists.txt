add_subdirectory(native)
if(SEGSIM_COMMAND)
  add_subdirectory(avr)
endif()
