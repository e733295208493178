pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
find_package(Threads REQUIRED)

add_library(segsim_run STATIC
  board_circuit.c board_file.c board_lines.c board_sections.c chips.c inputs.c
  firmware_start.c observers.c parallel.c playback.c read_ahead.c session.c shared_capture.c sweep.c
  earlier_output.c output_file.c outputs.c vcd_merge.c watch.c waveforms.c
  basis.c board_drawing.c excerpt_drawing.c printable.c
  report.c report_error.c report_json.c report_junit.c report_text.c)
target_link_libraries(segsim_run
  PUBLIC segsim_scenario segsim_traces PkgConfig::JANSSON PRIVATE Threads::Threads m)
segsim_internal(segsim_run)
