#!/usr/bin/env bash
# The build cache: what is built again, and that nothing which befalls it changes a result.
# shellcheck source=tests/project/lib.sh
source "$ROOT/tests/project/lib.sh"
need_avr

export XDG_CACHE_HOME=$SCRATCH/cache
mkdir spies
for tool in avr-gcc avr-g++ cc; do
    printf '#!/bin/sh\necho "$*" >>"%s"\nexec "%s" "$@"\n' "$SCRATCH/calls" "$(command -v $tool)" >spies/$tool
    chmod +x spies/$tool
done
PATH=$SCRATCH/spies:$PATH

# builds 'FILE...' TEXT ARGUMENT...: just these are compiled or linked, and it prints this.
builds() {
    local made
    : >calls
    briefly_says "${@:2}"
    made=$(sed -En '/ -E$/d; s/.*-o [^ ]*\/(firmware)[^ ]* .*/\1/p; s/.*-c .*-MD .*\/([^/]*\.c(pp)?)$/\1/p' calls | sort -u | xargs)
    [ "$made" = "$1" ] || fail "built \"$made\", not \"$1\""
}

put app/part.h <<<$'#define STEP 1\nint part();'
put app/part.cpp <<<$'#include "part.h"\nint part() { return STEP; }'
put lib/Lib.h <<<'int lib();'
put lib/Lib.cpp <<<'int lib() { return 5; }'
{ printf '#include "part.h"\n#include <Lib.h>\n' && printing 'part()' 'lib()'; } >app/app.ino
briefly_says '1 5 ' app --library lib
builds '' '1 5 ' app --library lib
! grep -qv -- --version calls || fail "the compiler was run"
touch app/*
builds '' '1 5 ' app --library lib
sed -i 's/lib()/2 * lib()/' app/app.ino
builds 'app.ino.cpp firmware' '1 10 ' app --library lib
sed -i 's/5/6/' lib/Lib.cpp
builds 'Lib.cpp firmware' '1 12 ' app --library lib
cp -p app/part.h earlier
sed -i 's/1/2/' app/part.h
touch -r earlier app/part.h
builds 'app.ino.cpp firmware part.cpp' '2 12 ' app --library lib
builds 'Lib.cpp app.ino.cpp firmware part.cpp' '2 12 ' app --library lib --define UNUSED

# A macro that the core knows reaches it.
printing 'Serial.availableForWrite()' | put buffer/buffer.ino
briefly_says '15 ' buffer --define SERIAL_TX_BUFFER_SIZE=16

# What only the assembler reads, which under -flto is during the link.
{
    printf 'asm(".section .progmem.data\\nfont: .incbin \\"%s\\"\\n.text");\n' "$SCRATCH/font.bin"
    echo 'extern const char font[];' && printing 'pgm_read_byte(font)'
} | put font/font.ino
for pair in AA:65 BB:66; do
    printf %s "${pair%:*}" >font.bin
    briefly_says "${pair#*:} " font --engine binary
done

# The native engine, with a header that comes to hide another, and one that is asked for.
put 'a $#b/far/value.h' <<<'#define VALUE 1'
put pico/main.c <<'END'
#include <stdio.h>
#include "pico/stdlib.h"
#include "value.h"
#if __has_include("extra.h")
#define EXTRA "+"
#else
#define EXTRA ""
#endif
int main(void) { stdio_init_all(); printf("%d" EXTRA, VALUE); }
END
pico=(pico/main.c --library 'a $#b/far')
builds 'firmware main.c' 1 "${pico[@]}"
builds '' 1 "${pico[@]}"
echo '#define VALUE 2' >'a $#b/far/value.h'
builds 'firmware main.c' 2 "${pico[@]}"
echo '#define VALUE 3' >pico/value.h
builds 'firmware main.c' 3 "${pico[@]}"
touch pico/extra.h
builds 'firmware main.c' 3+ "${pico[@]}"
echo '# another compiler' >>spies/cc
builds 'firmware main.c' 3+ "${pico[@]}"

# Our own ports count too.
mkdir -p own/{bin,lib,libexec/segsim}
cp "$BUILD/bin/segsim" own/bin
cp "$BUILD"/lib/libsegsim{,_pico,_guest,_circuit,_mcus,_values}.a own/lib
cp -rL "$BUILD/include" own
(
    PATH=$SCRATCH/own/bin:$PATH
    briefly_says 3+ "${pico[@]}"
    ar q own/lib/libsegsim_pico.a pico/extra.h
    builds firmware 3+ "${pico[@]}"
    printf '#undef VALUE\n#include "value.h"\n#undef EXTRA\n#define printf(...) printf("new")\n' \
        >>own/include/segsim/ports/pico/pico/stdlib.h
    builds 'firmware main.c' new "${pico[@]}"
)

# What a kill or a power cut can leave, and a cache that cannot be had.
put bare/main.c <<<$'#include <avr/io.h>\nint main(void) { UCSR0B = _BV(TXEN0); UDR0 = LETTER; for (;;) {} }'
bare=(bare --define LETTER=65)
XDG_CACHE_HOME=$SCRATCH/small
builds 'firmware main.c questions.c' A "${bare[@]}"
for entry in small/segsim/*; do truncate -s -1 "$entry"; done
builds 'firmware main.c questions.c' A "${bare[@]}"
builds '' A "${bare[@]}"
SEGSIM_CACHE_MB=0 builds 'firmware main.c questions.c' A "${bare[@]}"
XDG_CACHE_HOME=/dev/null/cache builds 'firmware main.c questions.c' A "${bare[@]}"
[ ! -s stderr ] || fail "a cache that cannot be written was complained of"
XDG_CACHE_HOME='' HOME=$SCRATCH/home briefly_says A "${bare[@]}"
[ -n "$(ls home/.cache/segsim)" ] || fail "nothing in the home's cache"

# A source that is saved while it is compiled.
cp spies/avr-gcc spy
printf '#!/bin/sh\n"%s" "$@" || exit\ncase "$*" in *-MD*main.c) sed -i s/LETTER/66/ "%s" ;; esac\n' \
    "$SCRATCH/spy" "$SCRATCH/bare/main.c" >spies/avr-gcc
cp bare/main.c kept.c
briefly_says A "${bare[@]}"
briefly_says B "${bare[@]}"
cp spy spies/avr-gcc
cp kept.c bare/main.c

# Several runs at once, in a cache that is full. Only what is ours and oldest goes.
old=small/segsim/$(printf '%064d' 1).draft
head -c 2000000 /dev/urandom | tee "$old" >small/segsim/notes
touch -d yesterday "$old" small/segsim/notes
for n in 1 2 3 4 5 6; do
    SEGSIM_CACHE_MB=1 segsim run --chip et1651 --for 100ms bare --define LETTER=$((70 + n % 2)) --json $n.json >/dev/null &
done
wait
[ "$(jq -j .serial ./?.json)" = GFGFGF ] || fail "runs at once gave $(jq -j .serial ./?.json)"
[ ! -e "$old" ] || fail "the cache is over its size"
[ -e small/segsim/notes ] || fail "a file that is not ours was removed"
builds '' F bare --define LETTER=70
