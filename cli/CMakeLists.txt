pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(INIH REQUIRED IMPORTED_TARGET inih)
find_package(Threads REQUIRED)

# What the command shares with the programs that it starts.
add_library(segsim_cli STATIC
  options.c help.c ../run/outputs.c ../run/board_file.c ../run/board_sections.c ../run/setup.c ../run/read_ahead.c ../run/playback.c ../run/session.c
  ../run/report.c ../run/report_text.c ../run/report_json.c ../run/report_junit.c ../run/drawing.c ../run/printable.c)
target_link_libraries(segsim_cli
  PUBLIC segsim_scenario segsim_traces PkgConfig::JANSSON PRIVATE PkgConfig::INIH Threads::Threads)
segsim_internal(segsim_cli)

add_executable(segsim_command main.c catalogue.c decode.c ../run/sweep.c)
target_link_libraries(segsim_command PRIVATE segsim_cli)
segsim_internal(segsim_command)
set_target_properties(segsim_command PROPERTIES
  OUTPUT_NAME segsim RUNTIME_OUTPUT_DIRECTORY ${SEGSIM_BIN})
install(TARGETS segsim_command DESTINATION bin)
