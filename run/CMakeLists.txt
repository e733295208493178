pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(INIH REQUIRED IMPORTED_TARGET inih)
find_package(Threads REQUIRED)

add_library(segsim_run STATIC
  board_file.c board_sections.c inputs.c outputs.c
  playback.c read_ahead.c session.c sweep.c
  basis.c board_drawing.c printable.c report.c report_json.c report_junit.c report_text.c)
target_link_libraries(segsim_run
  PUBLIC segsim_scenario segsim_traces PkgConfig::JANSSON PRIVATE PkgConfig::INIH Threads::Threads m)
segsim_internal(segsim_run)
