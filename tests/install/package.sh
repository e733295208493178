#!/usr/bin/env bash
# The .deb holds a working segsim, and names the libraries that it needs.
# shellcheck source=tests/install/lib.sh
source "$ROOT/tests/install/lib.sh"

command -v dpkg-deb >/dev/null || skip "this is not a Debian system"
exits 0 cpack --config "$BUILD/CPackConfig.cmake" -B "$PWD/package"
exits 0 dpkg-deb --field package/segsim_*.deb Depends
prints libjansson
! grep -i sdl stdout || fail "the command's package needs SDL2"
exits 0 dpkg-deb --extract package/segsim_*.deb unpacked
[ -s unpacked/usr/share/man/man1/segsim.1 ] || fail "no man page"
[ -s unpacked/usr/share/bash-completion/completions/segsim ] || fail "no completion"
try_prefix "$PWD/unpacked/usr"

exits 2 unpacked/usr/bin/segsim gui
complains "the package segsim-gui"
if [ -e "$BUILD/libexec/segsim/segsim-gui" ]; then
    exits 0 dpkg-deb --field package/segsim-gui_*.deb Depends
    prints libsdl2
    exits 0 dpkg-deb --extract package/segsim-gui_*.deb unpacked
    exits 0 unpacked/usr/bin/segsim gui --screenshot panel.png
fi
