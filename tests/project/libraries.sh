#!/usr/bin/env bash
# Finding a sketch's libraries as the Arduino IDE does.
# shellcheck source=tests/project/lib.sh
source "$ROOT/tests/project/lib.sh"
need_avr

unset ARDUINO_DIRECTORIES_USER
export HOME=$SCRATCH/home
shelf=$HOME/Arduino/libraries

# library FOLDER HEADER VALUE [ARCHITECTURES]: its function has the header's name.
library() {
    put "$1/library.properties" <<<"architectures=${4:-*}"
    put "$1/src/$2.h" <<<"int $2();"
    put "$1/src/inner/code.cpp" <<<"int $2() { return $3; }"
}
library "$shelf/Another" First 9
library "$shelf/First-master" First 1
library "$shelf/Second" Second 9 esp32,megaavr
library "$shelf/Zed" Second 2 avr,sam
put "$shelf/Flat/Flat.h" <<<'int Flat();'
put "$shelf/Flat/utility/inner.h" <<<'#define INNER 10'
put "$shelf/Flat/Flat.cpp" <<'END'
#include <Second.h>
#include <EEPROM.h>
#include "inner.h"
int Flat() { return INNER + Second(); }
END
put "$shelf/Unwanted/Unwanted.h" <<<''
put "$shelf/Unwanted/Unwanted.cpp" <<<$'#include <Arduino.h>\nstruct A { A() { for (;;) {} } } hangs;'
{
    printf '#include <%s.h>\n' First Flat
    printf '#ifdef ESP32\n#include <Unwanted.h>\n#endif\n'
    printing 'First()' 'Flat()'
} | put app/app.ino
briefly_says '1 12 ' app
ran_on avr uno
briefly_says '1 12 ' app --engine native

library given First 3 esp32
briefly_says '3 12 ' app --library given
library many/one First 4
briefly_says '4 12 ' app --library many
library moved/libraries/First First 5
cp -r "$shelf"/{Flat,Zed} moved/libraries
put "$HOME/.arduino15/preferences.txt" <<<"sketchbook.path=$SCRATCH/moved"
briefly_says '5 12 ' app

# An #error for want of a header is no reason to stop looking for it.
{ printf '#include <Sets.h>\n#if !SET\n#error\n#endif\n' && printing SET; } | put sets/sets.ino
put moved/libraries/Sets/Sets.h <<<'#define SET 6'
put moved/libraries/Sets/More.cpp <<<'#include <Adafruit_GFX.h>'
briefly_says '6 ' sets
ran_on avr uno
assumes "More.cpp does not compile"
echo 'ISR(TIMER2_OVF_vect) {}' >>moved/libraries/Sets/More.cpp
refused Adafruit_GFX.h sets --engine binary

# The project's own copy of a library's file wins.
{ echo '#include "Copied.h"' && printing 'copied() + BASE'; } | put copy-master/copy.ino
put copy-master/Copied.h <<<$'#include <Base.h>\nint copied();'
put copy-master/Copied.cpp <<<'int copied() { return 1; }'
put moved/libraries/Base/Base.h <<<'#define BASE 10'
put moved/libraries/Base/Copied.cpp <<<'int copied() { return 9; }'
briefly_says '11 ' copy-master
ran_on avr uno

# An example finds the library that it is in.
library solo Solo 7
{ echo '#include <Solo.h>' && printing 'Solo()'; } | put solo/examples/Try/Try.ino
briefly_says '7 ' solo/examples/Try
briefly_says '7 ' solo
ran_on avr uno
