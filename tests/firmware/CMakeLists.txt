add_executable(firmware_puppet puppet.c)
target_link_libraries(firmware_puppet PRIVATE segsim_guest)
target_compile_options(firmware_puppet PRIVATE -g -O0)
segsim_internal(firmware_puppet)

segsim_unit_test(firmware-link SOURCES link_test.c LIBRARIES segsim_link)
target_compile_definitions(test_firmware_link PRIVATE PUPPET="$<TARGET_FILE:firmware_puppet>")
add_dependencies(test_firmware_link firmware_puppet)

foreach(unit collision devices pin_search quick_end)
  segsim_unit_test(firmware-${unit} SOURCES ${unit}_test.c LIBRARIES segsim_circuit)
endforeach()

segsim_script_test(firmware-command command.sh)
segsim_script_test(firmware-displays displays.sh)
