pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET libzip)
pkg_check_modules(INIH REQUIRED IMPORTED_TARGET inih)

add_library(segsim_traces STATIC
  analogue.c better_part.c bus_choice.c bus_filter.c capture.c capture_rate.c channel_files.c
  channels.c csv_cells.c csv_heading.c csv_layout.c csv_reader.c dsview_session.c first_start.c
  formats.c lookahead.c reader.c saleae_binary.c sample_rate.c sigrok_session.c slicer.c
  stated_rate.c timestamp.c traffic_score.c vcd_header.c vcd_reader.c vcd_writer.c
  zip_archive.c)
target_link_libraries(segsim_traces
  PUBLIC segsim_support PRIVATE PkgConfig::LIBZIP PkgConfig::INIH m)
segsim_internal(segsim_traces)
