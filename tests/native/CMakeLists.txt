foreach(platform arduino stm32 esp-idf pico)
  add_subdirectory(${PROJECT_SOURCE_DIR}/examples/${platform} ${platform})
endforeach()

segsim_unit_test(native-attach SOURCES attach_test.c
  LIBRARIES segsim::arduino segsim_example_drivers)

segsim_add_firmware(native_own_names PORT pico SOURCES own_names.c)
segsim_script_test(native-own-names own_names.sh $<TARGET_FILE:native_own_names>)

foreach(area examples standalone builder libraries time arduino arduino_cores arduino_esp32 arduino_inputs
    stm32 stm32_setup stm32_peripherals
    esp_idf esp_network stand_ins freertos rtos_faults doubts division refusals
    overruns assembly pico)
  segsim_script_test(native-${area} ${area}.sh)
endforeach()
