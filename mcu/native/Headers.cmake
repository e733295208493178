# Lays the ports' headers out under include/ in the build tree, as they are installed. The vendors
# spread their names over many headers; those that only lead to one of ours are made here.

set(ports ${PROJECT_BINARY_DIR}/include/segsim/ports)

file(GLOB_RECURSE headers CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} include/*.h)
foreach(header ${headers})
  configure_file(${header} ${PROJECT_BINARY_DIR}/${header} COPYONLY)
endforeach()

# segsim_aliases(HEADER [FIRST text] NAMES name...): each name, in HEADER's port, includes HEADER.
function(segsim_aliases header)
  cmake_parse_arguments(ALIAS "" "FIRST" "NAMES" ${ARGN})
  string(REGEX MATCH "^[^/]+" port ${header})
  foreach(name ${ALIAS_NAMES})
    cmake_path(GET name PARENT_PATH folder)
    cmake_path(RELATIVE_PATH header BASE_DIRECTORY ${port}/${folder} OUTPUT_VARIABLE path)
    file(CONFIGURE OUTPUT ${ports}/${port}/${name}.h CONTENT "${ALIAS_FIRST}#include \"${path}\"\n")
  endforeach()
endfunction()

segsim_aliases(arduino/Arduino.h NAMES
  arduino WProgram WConstants WCharacter wiring wiring_private pins_arduino)
segsim_aliases(arduino/Print.h NAMES Printable)
segsim_aliases(arduino/avr/pgmspace.h NAMES pgmspace)
segsim_aliases(arduino/segsim_libc.h NAMES avr/dtostrf stdlib_noniso itoa)
segsim_aliases(arduino/util/delay.h NAMES avr/delay avr/cpufunc util/delay_basic)
segsim_aliases(arduino/Client.h NAMES Server Udp)
segsim_aliases(arduino/Arduino.h NAMES
  Esp esp_arduino_version esp32-hal-adc esp32-hal-cpu esp32-hal-gpio esp32-hal-ledc esp32-hal-log
  esp32-hal-timer)
segsim_aliases(arduino-esp32/WiFi.h NAMES
  Network WiFiAP WiFiGeneric WiFiMulti WiFiScan WiFiSTA WiFiType WiFiClientSecure NetworkClientSecure)
segsim_aliases(arduino-esp32/WiFiClient.h NAMES NetworkClient NetworkServer WiFiServer)
segsim_aliases(arduino-esp32/WiFiUdp.h NAMES NetworkUdp WiFiUDP)
segsim_aliases(arduino-esp32/WebServer.h NAMES HTTPUpdateServer)
segsim_aliases(arduino-esp32/segsim_stand_in.h NAMES stand-ins/AsyncTCP)
segsim_aliases(arduino-esp32/stand-ins/BlynkSimpleEsp32.h NAMES stand-ins/BlynkSimpleEsp32_SSL)
segsim_aliases(arduino-esp32/stand-ins/NimBLEDevice.h NAMES
  stand-ins/NimBLEServer stand-ins/NimBLEUtils stand-ins/NimBLEScan stand-ins/NimBLEAdvertisedDevice)
# This comes before the library EspSoftwareSerial.
file(CONFIGURE OUTPUT ${ports}/arduino-esp32/stand-ins/SoftwareSerial.h
  CONTENT "#include \"../../arduino/SoftwareSerial.h\"\n")
segsim_aliases(arduino-esp32/BLEDevice.h NAMES
  BLE2901 BLE2902 BLE2904 BLEAddress BLEAdvertisedDevice BLEAdvertising BLECharacteristic BLEClient
  BLEScan BLEServer BLEService BLEUtils BLEUUID)

# Arduino's binary.h: B0 to B11111111.
set(shorter B)
set(constants "")
foreach(length RANGE 1 8)
  set(longer "")
  set(value 0)
  foreach(name ${shorter})
    foreach(digit 0 1)
      list(APPEND longer ${name}${digit})
      string(APPEND constants "#define ${name}${digit} ${value}\n")
      math(EXPR value "${value} + 1")
    endforeach()
  endforeach()
  set(shorter ${longer})
endforeach()
file(CONFIGURE OUTPUT ${ports}/arduino/binary.h CONTENT "${constants}")

segsim_aliases(esp-idf/segsim_sdkconfig.h NAMES sdkconfig)
segsim_aliases(esp-idf/esp_system.h NAMES
  esp_attr esp_bit_defs esp_cpu esp_idf_version esp_random esp_rom_sys esp_types esp_intr_alloc
  ets_sys rom/ets_sys esp32/rom/ets_sys esp32s2/rom/ets_sys esp32s3/rom/ets_sys esp32c3/rom/ets_sys
  esp32c6/rom/ets_sys xtensa/hal soc/soc_caps esp_chip_info esp_mac esp_heap_caps esp_flash
  esp_spi_flash spi_flash_mmap soc/clk_tree_defs soc/i2c_reg soc/spi_pins esp_bt)
set(bits "")
foreach(bit RANGE 31)
  math(EXPR value "1 << ${bit}" OUTPUT_FORMAT HEXADECIMAL)
  string(APPEND bits "#define BIT${bit} ${value}\n")
endforeach()
file(CONFIGURE OUTPUT ${ports}/esp-idf/segsim_bits.h CONTENT "${bits}")
segsim_aliases(esp-idf/esp_log.h NAMES esp_check)
segsim_aliases(esp-idf/soc/gpio_struct.h NAMES soc/soc soc/gpio_reg soc/rtc_cntl_reg)
segsim_aliases(esp-idf/esp_adc/adc_oneshot.h NAMES
  esp_adc/adc_cali esp_adc/adc_cali_scheme hal/adc_types driver/adc esp_adc_cal)
segsim_aliases(esp-idf/nvs.h NAMES nvs_flash)
segsim_aliases(esp-idf/esp_event.h NAMES esp_event_base esp_event_loop)
segsim_aliases(esp-idf/esp_netif.h NAMES esp_netif_types esp_netif_ip_addr tcpip_adapter)
segsim_aliases(esp-idf/esp_wifi.h NAMES esp_wifi_types esp_wifi_default esp_wpa2 esp_eap_client)
segsim_aliases(esp-idf/esp_sntp.h NAMES esp_netif_sntp sntp lwip/apps/sntp)
segsim_aliases(esp-idf/esp_http_client.h NAMES esp_crt_bundle esp_tls)
segsim_aliases(esp-idf/lwip/sockets.h NAMES
  lwip/err lwip/sys lwip/netdb lwip/dns lwip/inet lwip/ip_addr lwip/ip4_addr lwip/def
  lwip/api lwip/opt lwip/netif)
segsim_aliases(esp-idf/esp_spiffs.h NAMES esp_littlefs esp_vfs)
segsim_aliases(esp-idf/esp_ota_ops.h NAMES
  esp_partition esp_app_desc esp_app_format esp_flash_partitions esp_https_ota)
segsim_aliases(esp-idf/esp_now.h NAMES esp_smartconfig)
segsim_aliases(esp-idf/driver/gpio.h NAMES
  driver/rtc_io hal/gpio_types soc/gpio_num esp_rom_gpio rom/gpio esp32/rom/gpio)
segsim_aliases(esp-idf/driver/i2c_master.h NAMES driver/i2c_types hal/i2c_types)
segsim_aliases(esp-idf/driver/spi_master.h NAMES driver/spi_common)
segsim_aliases(esp-idf/freertos/FreeRTOS.h NAMES
  freertos/task freertos/queue freertos/semphr freertos/portmacro freertos/FreeRTOSConfig
  freertos/event_groups freertos/timers freertos/projdefs freertos/portable)

include(stm32/Headers.cmake)
segsim_aliases(stm32/cmsis_os.h NAMES cmsis_os2)
segsim_aliases(stm32/FreeRTOS.h NAMES task queue semphr event_groups timers portmacro)

segsim_aliases(pico/pico.h NAMES
  pico/types pico/error pico/platform pico/binary_info pico/printf pico/critical_section
  hardware/sync hardware/clocks hardware/irq)
segsim_aliases(pico/pico/stdlib.h NAMES pico/stdio pico/stdio_usb pico/stdio_uart)
segsim_aliases(pico/pico/time.h NAMES hardware/timer)
segsim_aliases(pico/pico/multicore.h NAMES pico/mutex pico/sync pico/util/queue)
segsim_aliases(pico/hardware/rtc.h NAMES pico/util/datetime)

install(DIRECTORY ${ports} DESTINATION include/segsim)
install(FILES include/segsim/ports.h DESTINATION include/segsim)
