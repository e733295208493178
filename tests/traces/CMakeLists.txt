pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET libzip)
pkg_check_modules(ZLIB REQUIRED IMPORTED_TARGET zlib)

add_library(test_archive STATIC archive.c)
target_link_libraries(test_archive PRIVATE PkgConfig::LIBZIP PkgConfig::ZLIB)
segsim_internal(test_archive)

add_library(test_traces_harness STATIC exports.c harness.c)
target_link_libraries(test_traces_harness PUBLIC segsim_traces test_archive PkgConfig::CMOCKA m)
segsim_internal(test_traces_harness)

foreach(name analogue binary channels csv cuts formats properties session text timing vcd)
  segsim_unit_test(traces/${name} SOURCES ${name}.c LIBRARIES test_traces_harness)
endforeach()

segsim_script_test(traces/real_exports real_exports.sh)
segsim_script_test(traces/real_i2c real_i2c.sh)
segsim_script_test(traces/scope scope.sh)
segsim_script_test(traces/sibling_samples sibling_samples.sh)
segsim_script_test(traces/other_tools other_tools.sh)
