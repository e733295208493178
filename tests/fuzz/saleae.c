/* A folder with a file for each channel: the input, cut into three at each "%%". */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tests/fuzz/fuzz.h"

enum { FILES = 3 };

static char folder[] = "/tmp/segsim-fuzz-XXXXXX", paths[FILES][64];

static void remove_folder(void)
{
    for (int i = 0; i < FILES; i++)
        unlink(paths[i]);
    rmdir(folder);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (!*paths[0])
        require(mkdtemp(folder) && atexit(remove_folder) == 0);
    size_t left = size;
    for (int i = 0; i < FILES; i++) {
        const uint8_t *mark = left ? memmem(bytes, left, "%%", 2) : NULL;
        size_t length = mark ? (size_t)(mark - bytes) : left;
        snprintf(paths[i], sizeof *paths, "%s/digital_%d.bin", folder, i);
        unlink(paths[i]);
        FILE *file = fopen(paths[i], "wbe");
        require(file && (!length || fwrite(bytes, length, 1, file) == 1) && fclose(file) == 0);
        if (mark) {
            left -= length + 2;
            bytes = mark + 2;
        }
    }
    fuzz_capture_at(folder, size);
    return 0;
}
