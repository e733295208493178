add_library(segsim STATIC sim.c recording.c result.c
  chip/bus.c chip/chip.c chip/commands.c chip/describe.c chip/grids.c chip/keys.c chip/oscillator.c
  chip/part.c chip/parts.c chip/scan.c
  board/better_board.c board/builtin_boards.c board/charge.c board/elements.c board/keypad.c
  board/leds.c board/modules.c board/wires.c
  rules/breach.c rules/causes.c rules/command_hints.c rules/command_rules.c rules/display_rules.c
  rules/excerpt.c rules/framing_rules.c rules/level_rules.c rules/marginal_rules.c rules/messages.c
  rules/rules.c rules/signs.c rules/trust.c rules/timing_rules.c rules/visibility_rules.c
  rules/wire_messages.c rules/wire_rules.c)
add_library(segsim::segsim ALIAS segsim)
segsim_warnings(segsim)
target_include_directories(segsim PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
target_include_directories(segsim PRIVATE ${PROJECT_SOURCE_DIR})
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
  set_source_files_properties(sim.c recording.c chip/bus.c board/wires.c board/charge.c
    rules/marginal_rules.c rules/signs.c rules/timing_rules.c rules/wire_rules.c
    PROPERTIES UNITY_GROUP edge)
endif()
