add_library(test_host STATIC host.c)
target_link_libraries(test_host PUBLIC segsim)
segsim_internal(test_host)

add_executable(conformance
  main.c probes.c
  rows_bus.c rows_display.c rows_keys.c rows_not_modelled.c
  measure_timing.c measure_bus.c measure_commands.c measure_scan.c measure_keys.c)
target_link_libraries(conformance PRIVATE test_host)
segsim_internal(conformance)
add_test(NAME conformance COMMAND conformance)
