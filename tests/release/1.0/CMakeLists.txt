# A program of release 1.0's user. Its positional initialisers leave out any fields added since.
function(release_1_0_program name library)
  add_executable(release_1_0_${name} ${ARGN})
  target_link_libraries(release_1_0_${name} PRIVATE ${library})
  segsim_warnings(release_1_0_${name})
  target_compile_options(release_1_0_${name} PRIVATE -Wno-missing-field-initializers)
  add_test(NAME release-1.0-${name} COMMAND release_1_0_${name})
  set_tests_properties(release-1.0-${name} PROPERTIES TIMEOUT 600)
endfunction()

include(api/Sources.cmake)
release_1_0_program(api segsim::segsim ${api_sources})
release_1_0_program(ports segsim::pico api/ports.c)
if(TARGET segsim_dpi)
  release_1_0_program(dpi segsim_dpi api/dpi.c)
endif()

include(firmware/Programs.cmake)
set(program $<TARGET_FILE:release_1_0_pico>)

foreach(test commands spellings boards colours)
  segsim_script_test(release-1.0-${test} ${test}.sh)
endforeach()
foreach(test alone json junit scenarios)
  segsim_script_test(release-1.0-${test} ${test}.sh ${program})
endforeach()
foreach(command check decode run gui cosim)
  segsim_script_test(release-1.0-options-${command} options.sh ${command} ${program})
endforeach()
segsim_script_test(release-1.0-mcus mcus.sh $<TARGET_FILE:release_1_0_arduino>)
segsim_script_test(release-1.0-avr avr.sh)

# What a user's compiler links against must be an ordinary build.
if(NOT SEGSIM_SANITIZE)
  segsim_script_test(release-1.0-package package.sh)
  segsim_script_test(release-1.0-verilog verilog.sh)
  # An install writes its manifest in the build folder.
  set_tests_properties(release-1.0-package PROPERTIES RESOURCE_LOCK install)
endif()
