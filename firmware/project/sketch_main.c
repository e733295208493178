/* segsim-sketch OUTPUT TAB...: what segsim_add_firmware() in CMake runs on .ino files. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "firmware/project/sketch.h"

int main(int argc, char **argv)
{
    if (argc < 3) {
        fputs("usage: segsim-sketch OUTPUT.cpp TAB.ino...\n", stderr);
        return 2;
    }
    pool memory = {0};
    words tabs = {0};
    for (int i = 2; i < argc; i++)
        words_add(&memory, &tabs, argv[i]);
    const char *failed = sketch_translate(&memory, &tabs, argv[1]);
    if (failed)
        fprintf(stderr, "segsim-sketch: %s: %s\n", failed, strerror(errno));
    pool_free(&memory);
    return failed ? 2 : 0;
}
