foreach(test basis boards chips choices modules outputs recordings reports samples surroundings sweep
             usage watch waveforms)
  segsim_script_test(cli-${test} ${test}.sh)
endforeach()
segsim_unit_test(cli-help SOURCES help_test.c LIBRARIES segsim_options)
