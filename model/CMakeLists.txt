add_library(segsim STATIC
  parts.c part.c
  chip.c bus.c commands.c scan.c keys.c describe.c
  sim.c wires.c charge.c keypad.c boards.c leds.c
  rules.c breach.c timing_rules.c protocol_rules.c wire_rules.c marginal_rules.c
  framing_rules.c sampling.c display_rules.c visibility_rules.c
  result.c causes.c messages.c command_hints.c)
add_library(segsim::segsim ALIAS segsim)
segsim_warnings(segsim)
target_include_directories(segsim PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
target_compile_features(segsim PUBLIC c_std_11)
if(UNIX)
  target_link_libraries(segsim PUBLIC m)
endif()
set_target_properties(segsim PROPERTIES ARCHIVE_OUTPUT_DIRECTORY ${SEGSIM_LIB})

install(TARGETS segsim EXPORT segsim-targets DESTINATION lib)
install(DIRECTORY include/ DESTINATION include)

# Every edge passes through these. As one unit they can be inlined into each other, which link-time
# optimisation would do only by tying the archive to one compiler.
if(CMAKE_BUILD_TYPE STREQUAL "Release")
  set_target_properties(segsim PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  set_source_files_properties(bus.c sim.c wires.c charge.c timing_rules.c wire_rules.c
    PROPERTIES UNITY_GROUP edge)
endif()
