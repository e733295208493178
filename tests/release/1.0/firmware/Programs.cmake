# A program on each port. Each shows 1234 on an ET6202.
set(here ${CMAKE_CURRENT_LIST_DIR})
segsim_add_firmware(release_1_0_arduino SOURCES ${here}/sketch/sketch.ino ${here}/sketch/tab.ino)
segsim_add_firmware(release_1_0_stm32 PORT stm32 SOURCES ${here}/stm32.c)
segsim_add_firmware(release_1_0_esp_idf PORT esp_idf SOURCES ${here}/esp_idf.c)
segsim_add_firmware(release_1_0_pico SOURCES ${here}/pico.c PORT pico)
