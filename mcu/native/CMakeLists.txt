include(Headers.cmake)
include(SegsimFirmware.cmake)
install(FILES SegsimFirmware.cmake DESTINATION lib/cmake/segsim)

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

segsim_port_code(segsim_mcu_code SOURCES
  mcu/alone.c mcu/attach.c mcu/clock.c mcu/extras.c mcu/i2c.c mcu/loops.c mcu/pin_names.c
  mcu/pins.c mcu/serial.c mcu/spi.c mcu/start.c mcu/tasks.c)
segsim_port_code(segsim_arduino_code HEADERS arduino esp-idf SOURCES
  arduino/libraries.cpp arduino/main.cpp arduino/math.cpp arduino/print.cpp arduino/registers.cpp
  arduino/spi.cpp arduino/string.cpp arduino/wire.cpp arduino/wiring.cpp)
segsim_port_code(segsim_freertos_code SOURCES freertos/queues.c freertos/tasks.c)
segsim_port_code(segsim_esp_drivers_code HEADERS esp-idf SOURCES
  esp_idf/gpio.c esp_idf/i2c.c esp_idf/i2c_master.c esp_idf/spi.c esp_idf/system.c esp_idf/timer.c)
segsim_port_code(segsim_esp_idf_code HEADERS esp-idf SOURCES esp_idf/main.c esp_idf/platform.c)
segsim_port_code(segsim_stm32_code HEADERS stm32 SOURCES
  stm32/core.c stm32/gpio.c stm32/i2c.c stm32/instances.c stm32/rcc.c stm32/spi.c stm32/timers.c
  stm32/uart.c)
segsim_port_code(segsim_pico_code HEADERS pico SOURCES pico/buses.c pico/gpio.c pico/time.c)

# segsim::NAME is one archive of the virtual MCU and the CODE, with all that firmware needs to build.
function(segsim_port name)
  cmake_parse_arguments(PORT "" "" "HEADERS;CODE;DEFINITIONS" ${ARGN})
  set(target segsim_${name})
  add_library(${target} STATIC)
  add_library(segsim::${name} ALIAS ${target})
  foreach(code mcu ${PORT_CODE})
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
  target_link_options(${target} INTERFACE LINKER:--wrap=main LINKER:-u,vmcu_run_alone)
  target_link_libraries(${target} PUBLIC segsim PRIVATE segsim_guest segsim_link m)
  set_target_properties(${target} PROPERTIES
    ARCHIVE_OUTPUT_DIRECTORY ${SEGSIM_LIB} EXPORT_NAME ${name})
  install(TARGETS ${target} EXPORT segsim-targets ARCHIVE DESTINATION lib)
endfunction()

segsim_port(arduino HEADERS arduino esp-idf CODE arduino esp_drivers freertos
  DEFINITIONS ARDUINO=10819)
segsim_port(esp_idf HEADERS esp-idf CODE esp_idf esp_drivers freertos DEFINITIONS ESP_PLATFORM)
segsim_port(stm32 HEADERS stm32 CODE stm32 freertos DEFINITIONS USE_HAL_DRIVER)
segsim_port(pico HEADERS pico CODE pico DEFINITIONS PICO_BUILD=1 PICO_RP2040=1)

# The builder links these into firmware as the command runs.
if(SEGSIM_COMMAND)
  add_dependencies(segsim_builder segsim_arduino segsim_esp_idf segsim_stm32 segsim_pico
    segsim_guest)
endif()
