#!/usr/bin/env bash
# Finding the program in a repository, and telling its MCU.
# shellcheck source=tests/project/lib.sh
source "$ROOT/tests/project/lib.sh"

# A sketch in a subfolder wins over a tool for the PC, a library's example and a main() that is out.
put repo/firmware/clock/clock.ino < <(echo '#include "Digits.h"' && printing 'digits()')
put repo/libraries/Digits/Digits.h <<<'int digits();'
put repo/libraries/Digits/Digits.cpp <<<$'int digits() { return 4; }\n#ifdef UNIT_TEST\nint main() {}\n#endif'
printing 9 | put repo/libraries/Digits/examples/Try/Try.ino
put repo/tools/font.c <<<'int main(int argc, char **argv) { return *argv[1]; }'
briefly_says '4 ' repo
printing 5 | put repo/firmware/TestKeys/TestKeys.ino
refused "more than one program; name one" repo
complains repo/firmware/clock/clock.ino
complains repo/firmware/TestKeys/TestKeys.ino

# A macro chooses between two programs.
put two/config.h <<<$'#ifndef APP\n#define APP 2\n#endif'
for n in 1 2; do
    put two/app$n.c <<END
#include "config.h"
#include <stdio.h>
#include "pico/stdlib.h"
#if 0
int main(void) {}
#elif APP == $n && !defined(NEVER)
int main(void) { stdio_init_all(); printf("$n"); }
#endif
END
done
briefly_says 2 two
briefly_says 1 two --define APP=1

# The vendor's code is left out under any name, and the .ioc names the MCU.
put cube/fw/board.ioc <<<$'Mcu.Family=STM32F4\nMcu.Name=STM32F411C(C-E)Ux'
put cube/fw/Core/Src/main.c <<<$'#include "stm32f4xx_hal.h"\nint main(void) { HAL_Init(); }'
put cube/inc/stm32f4xx_hal.h <<<'#error the real one'
put cube/fw/Drivers/CMSIS/Templates/main.c <<<'int main(void) {}'
says '' cube --for 10ms
ran_on native stm32f411
does_not_assume "MCU was taken"
echo 'Mcu.UserName=STM32L476RGTx' >cube/fw/board.ioc
says '' cube --for 10ms
assumes "The project is for stm32l476"

# A sketch for an ESP32 is not run as an Uno, and one for both is.
{ echo '#include "driver/gpio.h"' && printing 1; } | put esp/esp.ino
briefly_says '1 ' esp
ran_on native esp32
assumes "as esp.ino:1 uses driver/gpio.h"
{ echo 'void IRAM_ATTR tick() {}' && printing 1; } >esp/esp.ino
briefly_says '1 ' esp
assumes "as esp.ino:1 uses IRAM_ATTR"
{ printf '#ifndef __AVR__\n#include <esp_timer.h>\n#endif\n' && printing 1; } >esp/esp.ino
briefly_says '1 ' esp
json .mcu '"uno"'
{ printf '#ifdef ESP32\n#include <esp_timer.h>\n#else\n#error\n#endif\n' && printing 1; } >esp/esp.ino
briefly_says '1 ' esp
assumes "builds for it and not for an AVR"
printing 1 >esp/esp.ino
put esp/.vscode/arduino.json <<<'{"board": "esp32:esp32:esp32doit-devkit-v1"}'
briefly_says '1 ' esp
json .mcu '"esp32"'
put esp/.vscode/arduino.json <<<'{"board": "Homemade:avr:328"}'
briefly_says '1 ' esp
assumes "Homemade:avr:328, which segsim does not know"
put esp/.vscode/arduino.json <<<'{"board": "MiniCore:avr:328:clock=16MHz_external"}'
briefly_says '1 ' esp
assumes "and not on MiniCore"
does_not_assume "clock was taken"
put esp/.vscode/arduino.json <<<'{"board": "MiniCore:avr:328:clock=18_432MHz_external"}'
briefly_says '1 ' esp
json .mcu_clock_hz 18432000

put idf/main/main.c <<<'void app_main(void) {}'
put idf/sdkconfig <<<$'CONFIG_IDF_TARGET="esp32c3"\nCONFIG_ESP_DEFAULT_CPU_FREQ_MHZ=160'
says '' idf --for 300ms
json .mcu_clock_hz 160000000
assumes "is for esp32c3"
