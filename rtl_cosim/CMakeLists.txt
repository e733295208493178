add_subdirectory(dpi)

find_program(SEGSIM_VERILATOR verilator)
if(SEGSIM_COSIM AND SEGSIM_VERILATOR)
  execute_process(COMMAND ${SEGSIM_VERILATOR} --getenv VERILATOR_ROOT
                  OUTPUT_VARIABLE verilator_root OUTPUT_STRIP_TRAILING_WHITESPACE)
  execute_process(COMMAND ${SEGSIM_VERILATOR} --version OUTPUT_VARIABLE verilator_version)
  string(REGEX MATCH "[0-9.]+" verilator_version "${verilator_version}")
  if(verilator_version VERSION_GREATER_EQUAL 5.006)
    set(verilator_found TRUE)
  endif()
endif()
segsim_optional(SEGSIM_COSIM verilator_found "Verilator 5.006 or later (Debian: verilator)")

add_subdirectory(reference)

add_library(segsim_lockstep STATIC lockstep/lockstep.c lockstep/waves.c
  traffic/bus.c traffic/frames.c traffic/keys.c traffic/traffic.c traffic/waits.c)
target_link_libraries(segsim_lockstep PUBLIC segsim)
segsim_internal(segsim_lockstep)

add_executable(segsim-cosim main.c)
target_link_libraries(segsim-cosim PRIVATE segsim_lockstep segsim_reference segsim_options)
segsim_helper_program(segsim-cosim)
