foreach(area sketches bare libraries cache platformio folders headers errors both_ways)
  segsim_script_test(project-${area} ${area}.sh)
endforeach()
