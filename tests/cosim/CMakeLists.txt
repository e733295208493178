if(NOT TARGET segsim-cosim)
  return()
endif()

set(cosim ${PROJECT_SOURCE_DIR}/rtl_cosim)

# segsim-cosim once more, over another build of the reference. The linter has seen these sources.
function(add_cosim_variant name)
  segsim_add_reference(${name}_reference OPTIMISE -O1 ${ARGN})
  add_executable(${name} ${cosim}/main.c)
  target_link_libraries(${name} PRIVATE segsim_lockstep ${name}_reference segsim_options)
  segsim_internal(${name})
  set_target_properties(${name}_reference PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endfunction()

add_cosim_variant(cosim_covered RTL ${cosim}/rtl VERILATOR --coverage-line)
set(counters ${CMAKE_CURRENT_BINARY_DIR}/counters.cpp)
file(CONFIGURE OUTPUT ${counters} CONTENT "#include <verilated_cov.cpp>\n")
segsim_foreign_sources(${counters})
set_property(SOURCE ${counters} APPEND PROPERTY COMPILE_OPTIONS -O0)
target_sources(cosim_covered_reference PRIVATE ${counters})
target_compile_definitions(cosim_covered_reference PRIVATE VM_COVERAGE=1)

# Both sides with faults, of which the environment turns one on.
file(GLOB verilog RELATIVE ${cosim}/rtl CONFIGURE_DEPENDS ${cosim}/rtl/*.sv)
set(planted ${CMAKE_CURRENT_BINARY_DIR}/planted_rtl)
file(MAKE_DIRECTORY ${planted})
foreach(file ${verilog})
  add_custom_command(OUTPUT ${planted}/${file}
    COMMAND sed -f ${CMAKE_CURRENT_SOURCE_DIR}/planted.sed ${cosim}/rtl/${file} >${planted}/${file}
    DEPENDS planted.sed ${cosim}/rtl/${file})
endforeach()
list(TRANSFORM verilog PREPEND ${planted}/)
add_cosim_variant(cosim_planted RTL ${planted} DEPENDS ${verilog})
target_sources(cosim_planted PRIVATE planted.c ${cosim}/lockstep/lockstep.c)
set_property(SOURCE ${cosim}/lockstep/lockstep.c PROPERTY COMPILE_DEFINITIONS
  segsim_chip_advance=planted_advance
  segsim_chip_next_change=planted_next_change
  segsim_chip_set_keys=planted_set_keys
  segsim_chip_wide_pins=planted_pins
  segsim_grid_pin=planted_grid_pin
  segsim_info=planted_info
  segsim_pin_name=planted_pin_name
  segsim_press=planted_press)

segsim_script_test(cosim.random random.sh)
segsim_script_test(cosim.inputs inputs.sh)
segsim_script_test(cosim.address address.sh)
segsim_script_test(cosim.captures captures.sh)
segsim_script_test(cosim.coverage coverage.sh $<TARGET_FILE:cosim_covered>)
segsim_script_test(cosim.planted planted.sh $<TARGET_FILE:cosim_planted>)
segsim_script_test(cosim.dpi dpi.sh ${SEGSIM_SANITIZER_FLAGS})
segsim_script_test(cosim.parts parts.sh ${CMAKE_C_COMPILER})
segsim_script_test(cosim.lint lint.sh)
