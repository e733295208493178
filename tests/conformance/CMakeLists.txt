add_library(test_bench STATIC bench.c)
target_link_libraries(test_bench PUBLIC segsim)
segsim_internal(test_bench)

add_executable(conformance
  main.c rows.c probes.c measure_timing.c measure_bus.c
  measure_commands.c measure_scan.c measure_keys.c)
target_link_libraries(conformance PRIVATE test_bench)
segsim_internal(conformance)
segsim_script_test(conformance page.sh $<TARGET_FILE:conformance>)
