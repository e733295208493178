include(Headers.cmake)

# Code that goes into the ports' libraries. It sees the headers of the ports in HEADERS.
function(segsim_port_code target)
  cmake_parse_arguments(CODE "" "" "HEADERS;SOURCES" ${ARGN})
  add_library(${target} OBJECT ${CODE_SOURCES})
  list(TRANSFORM CODE_HEADERS PREPEND ${ports}/)
  target_include_directories(${target} PRIVATE ${PROJECT_BINARY_DIR}/include ${CODE_HEADERS})
  target_link_libraries(${target} PRIVATE segsim)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  segsim_internal(${target})
endfunction()

foreach(folder virtual_mcu standalone freertos arduino esp_idf stm32 pico)
  add_subdirectory(${folder})
endforeach()

# segsim::NAME is one archive of the virtual MCU and the CODE, with all that firmware needs to build.
function(segsim_port name)
  cmake_parse_arguments(PORT "" "" "HEADERS;CODE;DEFINITIONS" ${ARGN})
  set(target segsim_${name})
  add_library(${target} STATIC)
  add_library(segsim::${name} ALIAS ${target})
  foreach(code virtual_mcu standalone ${PORT_CODE})
    target_sources(${target} PRIVATE $<TARGET_OBJECTS:segsim_${code}_code>)
  endforeach()
  foreach(folder ${PORT_HEADERS})
    target_include_directories(${target} SYSTEM INTERFACE
      $<BUILD_INTERFACE:${ports}/${folder}> $<INSTALL_INTERFACE:include/segsim/ports/${folder}>)
  endforeach()
  target_include_directories(${target} INTERFACE
    $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include> $<INSTALL_INTERFACE:include>)
  target_compile_definitions(${target} INTERFACE ${PORT_DEFINITIONS})
  target_compile_options(${target} INTERFACE
    -gdwarf-4 -fno-optimize-sibling-calls -fsanitize-coverage=trace-pc,trace-cmp
    "$<$<COMPILE_LANG_AND_ID:C,Clang>:-fsanitize-coverage=no-prune>"
    "$<$<COMPILE_LANG_AND_ID:CXX,Clang>:-fsanitize-coverage=no-prune;-fno-finite-loops>")
  target_link_options(${target} INTERFACE LINKER:--wrap=main LINKER:-u,segsim_run_standalone
    LINKER:-u,settimeofday)
  target_link_libraries(${target} PUBLIC segsim PRIVATE segsim_guest segsim_link m)
  set_target_properties(${target} PROPERTIES
    ARCHIVE_OUTPUT_DIRECTORY ${SEGSIM_LIB} EXPORT_NAME ${name})
  install(TARGETS ${target} EXPORT segsim-targets ARCHIVE DESTINATION lib)
endfunction()

segsim_port(arduino HEADERS arduino arduino-esp32 esp-idf
  CODE arduino arduino_esp32 esp_drivers freertos
  DEFINITIONS ARDUINO=10819)
segsim_port(esp_idf HEADERS esp-idf CODE esp_idf esp_drivers freertos DEFINITIONS ESP_PLATFORM)
segsim_port(stm32 HEADERS stm32 CODE stm32 freertos cmsis_os DEFINITIONS USE_HAL_DRIVER)
segsim_port(pico HEADERS pico CODE pico DEFINITIONS PICO_BUILD=1 PICO_RP2040=1)

# The builder links these into firmware as the command runs.
if(SEGSIM_COMMAND)
  add_dependencies(segsim_firmware segsim_arduino segsim_esp_idf segsim_stm32 segsim_pico
    segsim_guest)
endif()
