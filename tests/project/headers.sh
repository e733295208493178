#!/usr/bin/env bash
# What the author's build finds, and a plain compiler would not.
# shellcheck source=tests/project/lib.sh
source "$ROOT/tests/project/lib.sh"

# Windows takes any letter case and either slash, and a pattern stands in for a file of passwords.
{
    printf '#include "%s"\n' wire.h 'Parts\digits.H' lamp.h secrets.h Math.h
    printing 'digits() + lamp() + PASSWORD'
} | put app/app.ino
put app/parts/Digits.h <<<'int digits();'
put app/parts/Digits.cpp <<<'int digits() { return 4; }'
put app/secrets.h.example <<<'#define PASSWORD 300'
put shelf/Lamp/Lamp.h <<<'int lamp();'
put shelf/Lamp/Lamp.cpp <<<'int lamp() { return 20; }'
for engine in auto native; do
    briefly_says '324 ' app/app.ino app/parts/Digits.cpp --library shelf --engine $engine
    does_not_assume "cannot build"
    assumes "lamp.h was taken to mean Lamp.h"
    assumes "leaves secrets.h for you to write, so secrets.h.example was used"
done
put app/secrets.h <<<'#define PASSWORD 500'
briefly_says '524 ' app/app.ino app/parts/Digits.cpp --library shelf --engine native
does_not_assume "for you to write"

# A program that can do without a header is built without it, as by its own tools.
put spare/config.example.h <<<'#define DIGITS 6'
put spare/main.c <<'END'
#include "esp_log.h"
#if __has_include("config.h")
#include "config.h"
#else
#define DIGITS 4
#endif
void app_main(void) { printf("%d", DIGITS); }
END
says 4 spare --for 300ms
does_not_assume "for you to write"

# A name that leads out of its folder is not followed, as its substitute would be written there.
printf '#include "../APP/secrets.h"\n' >>app/app.ino
refused "../APP/secrets.h" app --library shelf --engine native

# A header is named from a folder that only the IDE's settings list.
put keil/Src/main.c <<'END'
#include "stm32f1xx_hal.h"
#include "probe/probe.h"
#include "ff.h" /* of the middleware, what is portable is compiled */
int main(void) { ITM_SendChar(probe()); }
END
put keil/Hardware/probe/probe.h <<<'int probe(void);'
put keil/Hardware/probe/probe.c <<<'int probe(void) { return 65; }'
put keil/Middlewares/Third_Party/FatFs/src/ff.h </dev/null
says A keil --for 10ms

# ESP-IDF: the program that is built of two, components from elsewhere, and embedded files.
put all/clock/CMakeLists.txt <<'END'
# set(EXTRA_COMPONENT_DIRS ../old)
list(APPEND EXTRA_COMPONENT_DIRS "${CMAKE_CURRENT_LIST_DIR}/../common" $ENV{IDF_PATH}/more)
END
put all/old/count.h <<<'#error'
put all/common/count/include/count.h <<<'int count(void);'
put all/common/count/count.c <<<'int count(void) { return 7; }'
put all/clock/main/CMakeLists.txt <<<'idf_component_register(SRCS "new.c") # not draft.c'
put all/clock/main/draft.c <<<'void app_main(void) {}'
put all/clock/main/new.c <<'END'
#include <stdio.h>
#include "count.h"
extern const char page[] asm("_binary_index_html_start"), end[] asm("_binary_index_html_end");
void app_main(void) { printf("%d %s %d", count(), page, (int)(end - page)); }
END
for page in hello bye; do
    printf %s "$page" | put all/clock/main/web/index.html
    says "7 $page $((${#page} + 1))" all/clock --for 300ms
done
sed -i 's/%s %d", count(), page,/%d", count(),/' all/clock/main/new.c
for row in 'EMBED_TXTFILES a.pem EMBED_FILES:3' 'EMBED_FILES a.bin EMBED_TXTFILES:4'; do
    echo "idf_component_register(SRCS new.c ${row%:*} web/index.html)" >all/clock/main/CMakeLists.txt
    says "7 ${row#*:}" all/clock --for 300ms
done

# PlatformIO keeps an sdkconfig for each environment.
put pio/platformio.ini <<<$'[env:desk]\nplatform = espressif32\nboard = esp32dev\nframework = espidf'
put pio/sdkconfig.desk <<<$'CONFIG_DIGITS=6\nCONFIG_ESP_DEFAULT_CPU_FREQ_MHZ=80'
put pio/sdkconfig.defaults <<<'CONFIG_DIGITS=4'
put pio/src/main.c <<<$'#include "esp_log.h"\nvoid app_main(void) { printf("%d", CONFIG_DIGITS); }'
says 6 pio --for 300ms
json .mcu_clock_hz 80000000

# GPIO12 is a strapping pin of the first ESP32 only.
printing 1 | put board/src/main.ino
for row in esp32dev:true esp32-s3-devkitc-1:false; do
    printf '[env:a]\nplatform = espressif32\nframework = arduino\nboard = %s\n' "${row%:*}" >board/platformio.ini
    says '1 ' board --for 300ms --pins clk=13,dio=12
    json 'any(.findings[]; .rule == "strapping-pin")' "${row#*:}"
done

need_avr

# An Uno has no Serial.printf(), so its slow pins must not pass such a sketch.
put quick/quick.ino <<<'void setup() { Serial.begin(115200); Serial.printf("%d", 5); } void loop() {}'
briefly_says 5 quick
ran_on native esp32

put bare/Makefile <<<$'CC = avr-g++\nMCU = atmega8'
put bare/main.c <<<$'#include <avr/io.h>\nenum State { Idle };\nState now;\nint main() { for (;;) {} }'
briefly_says '' bare
ran_on avr atmega8
