find_package(Threads REQUIRED)

# segsim_foreign_sources(FILE...): Verilator's code is not ours to warn about or to sanitize.
function(segsim_foreign_sources)
  set_source_files_properties(${ARGN} PROPERTIES
    COMPILE_OPTIONS "-w;$<$<BOOL:${SEGSIM_SANITIZE}>:-fno-sanitize=all>")
endfunction()

# One translation unit, as with the models. None of it is on their fast path.
file(CONFIGURE OUTPUT runtime.cpp CONTENT
     "#include <verilated.cpp>\n#include <verilated_threads.cpp>\n")
add_library(segsim_verilator STATIC ${CMAKE_CURRENT_BINARY_DIR}/runtime.cpp)
segsim_foreign_sources(${CMAKE_CURRENT_BINARY_DIR}/runtime.cpp)
target_compile_options(segsim_verilator PRIVATE -O1)
target_include_directories(segsim_verilator SYSTEM PUBLIC
  ${verilator_root}/include ${verilator_root}/include/vltstd)
target_link_libraries(segsim_verilator PUBLIC Threads::Threads)

add_library(segsim_reference_common OBJECT analogue.c part_spec.c reference.c)
target_link_libraries(segsim_reference_common PUBLIC segsim)
segsim_internal(segsim_reference_common)

# segsim_add_reference(TARGET RTL folder OPTIMISE flag [VERILATOR option...] [DEPENDS file...]):
# a library with the interface of reference.h, over the Verilog in that folder.
function(segsim_add_reference target)
  cmake_parse_arguments(ARG "" "RTL;OPTIMISE" "VERILATOR;DEPENDS" ${ARGN})
  set(here ${CMAKE_CURRENT_FUNCTION_LIST_DIR})
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${target})
  file(GLOB inputs CONFIGURE_DEPENDS ${here}/../rtl/*.sv)
  list(APPEND inputs ${here}/verilate.cmake ${ARG_DEPENDS})

  add_custom_command(OUTPUT ${output}/models.cpp
    COMMAND ${CMAKE_COMMAND} -D VERILATOR=${SEGSIM_VERILATOR} -D RTL=${ARG_RTL} -D OUTPUT=${output}
            "-DOPTIONS=${ARG_VERILATOR}" -P ${here}/verilate.cmake
    DEPENDS ${inputs} COMMENT "Verilating ${target}" VERBATIM)
  segsim_foreign_sources(${output}/models.cpp)
  # The headers that ports.cpp includes change along with models.cpp.
  set_property(SOURCE ${here}/ports.cpp APPEND PROPERTY OBJECT_DEPENDS ${inputs})

  add_library(${target} STATIC
    ${output}/models.cpp ${here}/ports.cpp $<TARGET_OBJECTS:segsim_reference_common>)
  target_include_directories(${target} SYSTEM PRIVATE ${output})
  target_link_libraries(${target} PUBLIC segsim PRIVATE segsim_verilator)
  target_compile_options(${target} PRIVATE ${ARG_OPTIMISE})
  segsim_internal(${target})
endfunction()

segsim_add_reference(segsim_reference RTL ${CMAKE_CURRENT_SOURCE_DIR}/../rtl OPTIMISE -O3)
