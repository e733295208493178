pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET libzip)
pkg_check_modules(INIH REQUIRED IMPORTED_TARGET inih)

add_library(segsim_traces STATIC
  better_part.c bus_choice.c bus_filter.c capture.c channels.c csv_heading.c csv_reader.c
  lookahead.c reader.c sample_rate.c sigrok_session.c timestamp.c traffic_score.c vcd_header.c
  vcd_reader.c vcd_writer.c)
target_link_libraries(segsim_traces
  PUBLIC segsim_support PRIVATE PkgConfig::LIBZIP PkgConfig::INIH m)
segsim_internal(segsim_traces)
