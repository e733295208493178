#!/usr/bin/env bash
# --library, the vendors' project layouts, and telling the platform.
# shellcheck disable=SC2119 # `finds` alone means no findings
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"

# An Arduino library: only src/ counts, and what is not needed may be anything.
put modern/library.properties <<<'name=modern'
put modern/src/Modern.h <<<'int modern();'
put modern/src/Modern.cpp <<<'int deep(); int modern() { return deep(); }'
put modern/src/inner/unrelated_name.cpp <<<'int deep() { return 1; }'
put modern/src/NeedsMore.cpp <<<'#include <Adafruit_GFX.h>'
put modern/stray.cpp <<<'int deep() { return 9; }'
put old/Old.h <<<'#include "utility/part.h"'
put old/utility/part.h <<<'extern "C" int old();'
put old/utility/part.c <<<'int old(void) { return 2; }'
put old/examples/part.c <<<'int old(void) { return 9; }'
put old/demo_program.cpp <<<'int deep() { return 9; } int main() {}'
put app/app.ino <<'END'
#include <Modern.h>
#include <Old.h>
void setup() { Serial.begin(9600); Serial.print(modern()); Serial.print(old()); }
void loop() {}
END
says 12 app/app.ino --library old --library modern/

echo 'int modern() { return oops; }' >modern/src/Modern.cpp
exits 2 segsim run --chip et1651 app/app.ino --library modern --library old
complains "Modern.cpp:1:"
if grep -q Adafruit stderr; then fail "a file that is not needed was complained of"; fi
exits 2 segsim run --chip et1651 app/app.ino --library nowhere
complains "--library nowhere: No such file"
exits 2 segsim run --chip et1651 app/app.ino --library old/Old.h
complains "Not a directory"
mkdir empty
exits 2 segsim run --chip et1651 app/app.ino --library empty
complains "there is no source or header in it"

# An ESP-IDF project. Only the component's source tells the platform to a main() of one's own.
put idf/components/led/include/led.h <<<'void report(void);'
put idf/components/led/led.c <<'END'
#include "freertos/FreeRTOS.h"
void report(void) {
    printf("%d %d %s %d %d", CONFIG_PIN, CONFIG_DELAY, CONFIG_NAME, CONFIG_SIZE, (int)pdMS_TO_TICKS(100));
#if CONFIG_FANCY
    printf(" fancy");
#endif
}
END
put idf/components/led/Kconfig <<'END'
menu "LED"
    config PIN
        int "pin"
        default 7 if IDF_TARGET_ESP32S3
        default 18 if IDF_TARGET_ESP32 && !IDF_TARGET_ESP32C3
        default 9
        help
            config PIN is wired like so, and by
            default 99 would be wrong.
    config DELAY
        int
        default 3 # us
    config NAME
        string "name"
        default "a b"
    config FANCY
        bool
        default y
    choice MODEL
        default BIG
        config SMALL
            bool "small"
        config BIG
            bool "big"
    endchoice
    config SIZE
        int
        default 4 if SMALL
        default 6 if BIG = y
endmenu
END
put idf/main/main.c <<<$'#include "led.h"\nvoid app_main(void) { report(); }'
says '18 3 a b 6 10 fancy' idf/main/main.c
json .mcu '"esp32"'
printf 'CONFIG_DELAY=50\n# CONFIG_FANCY is not set\nCONFIG_SMALL=y\nCONFIG_FREERTOS_HZ=1000\n' >idf/sdkconfig
says '5 50 a b 4 100' idf --define CONFIG_PIN=5
put own/main.c <<<$'#include "led.h"\nint main(void) { report(); return 3; }'
printf '#define CONFIG_%s\n' 'PIN 1' 'DELAY 2' 'NAME "own"' 'SIZE 3' >own/sdkconfig.h
says '1 2 own 3 10' own/main.c --library idf/components/led

# An STM32CubeMX project: its own main.h, hooks that nothing names, and start-up code to leave out.
put cube/Core/Inc/main.h <<<$'#include "stm32f4xx_hal.h"\n#define WORD "mine"'
put cube/Core/Inc/stm32f4xx_hal_conf.h <<<'  #define HSE_VALUE    ((uint32_t)25000000U) /*!< Hz */'
put cube/Core/Src/stm32f4xx_hal_msp.c <<<$'#include <stdio.h>\nvoid HAL_MspInit(void) { printf("msp "); }'
put cube/Core/Src/system_stm32f4xx.c <<<'void SystemInit(void) { SCB->CPACR = 0; }'
put cube/Drivers/STM32F4xx_HAL_Driver/Inc/stm32f4xx_hal.h <<<'#error the real one'
put cube/Core/Src/main.c <<'END'
#include "main.h"
#include <stdio.h>
int main(void) {
    HAL_Init();
    RCC_OscInitTypeDef osc = {RCC_OSCILLATORTYPE_HSE, RCC_HSE_ON, .PLL = {RCC_PLL_ON, RCC_PLLSOURCE_HSE,
                              .PLLM = 25, .PLLN = 168, .PLLP = RCC_PLLP_DIV2, .PLLQ = 4}};
    RCC_ClkInitTypeDef clocks = {RCC_CLOCKTYPE_SYSCLK, RCC_SYSCLKSOURCE_PLLCLK};
    HAL_RCC_OscConfig(&osc);
    HAL_RCC_ClockConfig(&clocks, FLASH_LATENCY_2);
    printf("%s %u", WORD, SystemCoreClock);
}
END
says 'msp mine 84000000' cube/Core/Src/main.c
json .mcu '"stm32f401"'
says 'msp mine 84000000' cube
