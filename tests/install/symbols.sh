#!/usr/bin/env bash
# What is linked into a user's program defines only segsim_ names, and in a port the vendors' own.
# shellcheck source=tests/install/lib.sh
source "$ROOT/tests/install/lib.sh"
export LC_ALL=C

exits 0 cmake --install "$BUILD" --prefix "$PWD/prefix"

# What the compiler and the linker call, and the C library's clocks and sleeps that ESP-IDF has.
toolchain='main|__wrap_main|__sanitizer_cov_trace_\w+|__asan_default_options|__wrap___ubsan_\w+|DW|std|operator'
libc='time|gettimeofday|settimeofday|sleep|usleep'

# names ARCHIVE: its global names without the prefix. A C++ member counts as its class, and a
# template loses its arguments and its return type.
names() {
    nm --extern-only --defined-only --demangle --format=just-symbols "$1" |
        sed -E '/^$|:$/d; s/^(vtable|typeinfo|typeinfo name) for //' |
        sed -E '/</ { :inner; s/<[^<>]*>//; t inner; s/^[^(]* ([^ (]+\()/\1/ }' |
        sed -E 's/^([a-z]+ )+//; s/\W.*//; /^segsim_/d' | sort -u
}

# declared FOLDER...: the words in these ports' headers, outside comments.
declared() {
    (cd prefix/include/segsim/ports && find common "$@" -name '*.h' -exec cat {} +) |
        cc -fpreprocessed -dD -E -w -x c - | grep -oE '\w+' | sort -u
}

# strays ARCHIVE: the names that could clash with a user's.
strays() {
    local headers
    case $1 in
    *_arduino.a) headers=(arduino arduino-esp32 esp-idf) ;;
    *_esp_idf.a) headers=(esp-idf) ;;
    *_stm32.a) headers=(stm32) ;;
    *_pico.a) headers=(pico) ;;
    *) names "$1" && return ;;
    esac
    comm -23 <(names "$1") <(declared "${headers[@]}") | sed -E "/^($toolchain|$libc)\$/d"
}

for archive in prefix/lib/*.a; do
    found=$(strays "$archive" | xargs)
    [ -z "$found" ] || fail "$archive defines $found"
done

# The check does see a stray name.
echo 'void process_start(void) {}' | cc -c -x c -o stray.o -
for archive in prefix/lib/libsegsim_{link,arduino}.a; do
    ar r "$archive" stray.o
    [ "$(strays "$archive")" = process_start ] || fail "a stray name in $archive is not seen"
done
