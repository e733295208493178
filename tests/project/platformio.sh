#!/usr/bin/env bash
# A PlatformIO project: its environments, flags, sources and libraries.
# shellcheck source=tests/project/lib.sh
source "$ROOT/tests/project/lib.sh"
need_avr

put app/platformio.ini <<'END'
; A comment
[platformio]
default_envs = pc, small
src_dir = code
extra_configs = more*.ini

[common]
flags = -D NUMBER=7 ; not a flag
    # nor this
    '-DWORDS="a b"'

[env]
framework = arduino
lib_deps = someone/Fetched @ ^1.0
build_src_filter = +<*> -<old/> -<**/*_test.cpp>

[env:pc]
platform = native

[env:small]
platform = atmelavr
board = uno
build_flags =
    ${common.flags} -I extra
    -DNAME=\"${this.__env__}${sysenv.SUFFIX}\" -fplugin=evil.so
    !touch ran
END
put app/more.ini <<'END'
[env:fast]
extends = env:small
platform = platformio/espressif32@6.5.0
board = esp32-s3-devkitc-1
board_build.f_cpu = 80000000L
END
{ printf '#include <%s.h>\n' Arduino Local Fetched own far && echo 'int deep();' &&
    printing NUMBER WORDS NAME 'F_CPU / 1000000' 'local() + FETCHED + OWN + FAR + deep()'; } | put app/code/main.cpp
put app/code/deep/deep.cpp <<<'int deep() { return 10000; }'
echo '#error' | put app/code/old/main.cpp
echo '#error' | put app/code/deep/deep_test.cpp
put app/include/own.h <<<'#define OWN 100'
put app/extra/far.h <<<'#define FAR 1000'
put app/lib/Local/include/Local.h <<<'int local();'
put app/lib/Local/src/a.cpp <<<'int local() { return 1; }'
put app/.pio/libdeps/small/Fetched/src/Fetched.h <<<'#define FETCHED 10'
put app/.pio/libdeps/fast/Fetched/src/Fetched.h <<<'#define FETCHED 20'

SUFFIX=er briefly_says '7 a b smaller 16 11111 ' app
ran_on avr uno
assumes "environment small was run"
assumes "-fplugin=evil.so in platformio.ini was left out"
assumes "command in build_flags was not run"
does_not_assume "MCU was taken"
[ -z "$(find . -name ran)" ] || fail "a project's command was run"
briefly_says '8 a b fast 80 11121 ' app/platformio.ini --env fast --define NUMBER=8
ran_on native esp32
assumes "is for esp32s3"
briefly_says '7 a b small 16 11111 ' app/code/main.cpp --env small
refused 'no environment "slow"; give --env with one of: pc, small, fast' app --env slow
refused "this is for a PC" app --env pc
rm -r app/.pio/libdeps/small
briefly_says '7 a b small 16 11121 ' app
assumes "No libraries have been fetched for the environment small"
rm -r app/.pio
refused "pio pkg install\`, which fetches someone/Fetched" app

# ini LINE...: a project with one environment.
ini() { printf '%s\n' '[env:only]' "$@" | put one/platformio.ini; }
put one/src/main.c <<<$'#include <avr/io.h>\nint main(void) { for (;;) {} }'
ini 'platform = atmelavr' 'board = attiny13'
briefly_says '' one
ran_on avr attiny13
json .mcu_clock_hz 9600000
ini 'platform = atmelavr' 'board = ATmega328PB'
briefly_says '' one
ran_on avr atmega328p
ini 'platform = atmelavr' 'board = nanoatmega168' 'board_build.f_cpu = 8000000L'
briefly_says '' one
json '[.mcu, .mcu_clock_hz]' '["atmega168",8000000]'

ini 'platform = espressif8266' 'board = d1_mini'
refused "platformio.ini:3: this is for an ESP8266 (d1_mini), which segsim does not run" one
ini 'platform = atmelsam' 'board = due'
refused "the platform atmelsam (due)" one
ini 'platform = ststm32' 'board = nucleo_f103rb' 'framework = mbed'
refused "platformio.ini:4: this is for the framework mbed" one
ini 'platform = atmelavr' 'board = homemade'
refused 'does not know the board "homemade"' one
ini 'platform = atmelavr' 'board = uno' 'board_build.f_cpu = fast'
refused "platformio.ini:4: board_build.f_cpu must be in hertz" one
# shellcheck disable=SC2016 # PlatformIO expands these
{
    ini 'platform = atmelavr' 'board = ${this.board}'
    refused 'platformio.ini:3: ${env:only.board} is defined by way of itself' one
    ini 'platform = atmelavr' 'board = ${shared.board}'
    refused '${shared.board} is not set anywhere' one
}
ini 'build_flags =' '-DA'
refused "platformio.ini:3: this is neither" one
printing 1 | put sketch/sketch.ino
refused "--env is for a PlatformIO project" sketch --env only
