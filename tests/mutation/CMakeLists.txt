add_executable(mutants mutants.c)
segsim_internal(mutants)
segsim_script_test(mutants mutants.sh $<TARGET_FILE:mutants>)

add_executable(differential differential.c digest.c
  ../properties/traffic.c ../properties/faults.c ../properties/waveform.c)
target_link_libraries(differential PRIVATE segsim)
segsim_internal(differential)
segsim_script_test(differential differential.sh $<TARGET_FILE:differential>)
