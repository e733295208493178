# shellcheck shell=bash
# What the other scripts share: the packages, and the build. All of it talks only on stderr.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
SEGSIM_BUILD=${SEGSIM_BUILD:-$ROOT/build}

# Debian packages. After the colon is how to tell on another system: a program, or a pkg-config
# module after an @.
# shellcheck disable=SC2034 # each script uses some of these
{
    CORE=(gcc:cc g++:c++ libc6-dev: binutils: cmake:cmake ninja-build: make: pkg-config:pkg-config
        libjansson-dev:@jansson libinih-dev:@inih libzip-dev:@libzip zlib1g-dev:@zlib
        nettle-dev:@nettle)
    FEATURES=(libsdl2-dev:@sdl2 libsdl2-ttf-dev:@SDL2_ttf libpng-dev:@libpng
        libfontconfig-dev:@fontconfig fonts-dejavu-core:
        libunicorn-dev:@unicorn libcapstone-dev:@capstone
        verilator:verilator libsimavr-dev:@simavr libelf-dev:@libelf binutils-avr:avr-addr2line
        gcc-avr:avr-gcc avr-libc: arduino-core-avr: libcjson-dev:@libcjson libmbedtls-dev:)
    TESTS=(libcmocka-dev:@cmocka jq:jq libxml2-utils:xmllint sigrok-cli:sigrok-cli zip:zip git:git
        xvfb:Xvfb xauth:xauth xdotool:xdotool
        gtkwave:vcd2fst dpkg-dev:dpkg-shlibdeps file:file groff-base:groff bsdutils:script
        clang:clang lld:ld.lld
        fontconfig:fc-match gcc-mingw-w64-x86-64-win32:x86_64-w64-mingw32-gcc)
    LINTERS=(clang-format:clang-format clang-tidy:clang-tidy shellcheck:shellcheck)
}

is_debian() { command -v dpkg-query && command -v apt-get; } >/dev/null

# Prints the Debian names of those that are not here.
missing() {
    local entry name probe installed=
    if is_debian; then
        installed=$(dpkg-query -Wf '${db:Status-Abbrev}${Package}\n' "${@%%:*}" 2>/dev/null || true)
    fi
    for entry; do
        name=${entry%%:*} probe=${entry#*:}
        if is_debian; then
            [[ $installed$'\n' == *"i $name"$'\n'* ]]
        elif [[ $probe == @* ]]; then
            pkg-config --exists "${probe#@}" 2>/dev/null
        else
            [ -z "$probe" ] || command -v "$probe" >/dev/null
        fi || echo "$name"
    done
}

# Installs what is missing. Where it cannot, it names that and fails.
install_packages() {
    local names as_root=()
    mapfile -t names < <(missing "$@")
    [ ${#names[@]} -gt 0 ] || return 0
    if is_debian; then
        echo "segsim: installing ${names[*]}"
        [ "$(id -u)" = 0 ] || as_root=(sudo)
        "${as_root[@]}" apt-get -qq update || true
        "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600 \
            install -y --no-install-recommends "${names[@]}" && return 0
    fi
    echo "segsim: these are missing (by their Debian names): ${names[*]}"
    return 1
} >&2 </dev/null

# configure CMAKE-OPTION...
configure() {
    local generator=()
    if [ ! -e "$SEGSIM_BUILD/CMakeCache.txt" ] && command -v ninja >/dev/null; then
        generator=(-G Ninja)
    fi
    cmake -S "$ROOT" -B "$SEGSIM_BUILD" "${generator[@]}" --log-level=WARNING "$@"
} >&2 </dev/null

# Runs a command, and shows what it printed only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) || {
        printf '%s\n' "$output" >&2
        return 1
    }
}

cores() { getconf _NPROCESSORS_ONLN; }

# build TARGET...
build() { cmake --build "$SEGSIM_BUILD" --parallel "$(cores)" --target "$@" >&2 </dev/null; }
