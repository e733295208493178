/* What the firmware builder reads: the same text as a sketch, a Kconfig and an sdkconfig. */
#include "firmware/project/sketch.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "firmware/project/kconfig.h"
#include "firmware/project/source.h"
#include "tests/fuzz/fuzz.h"

static const char *const names[] = {"tab.ino", "Kconfig", "sdkconfig"};
static char folder[] = P_tmpdir "/segsim-fuzz-XXXXXX";

static void remove_folder(void)
{
    pool memory = {0};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        unlink(pool_format(&memory, "%s/%s", folder, names[i]));
    rmdir(folder);
    pool_free(&memory);
}

/* Writes the first file, to which the others are links, and returns its path. */
static const char *fill_folder(pool *memory, const uint8_t *bytes, size_t size)
{
    static int descriptor = -1;
    if (descriptor < 0) {
        require(mkdtemp(folder) && atexit(remove_folder) == 0);
        descriptor = creat(pool_format(memory, "%s/%s", folder, names[0]), 0600);
        for (size_t i = 1; i < sizeof names / sizeof *names; i++)
            require(symlink(names[0], pool_format(memory, "%s/%s", folder, names[i])) == 0);
    }
    require(size == 0 || pwrite(descriptor, bytes, size, 0) == (ssize_t)size);
    require(ftruncate(descriptor, (off_t)size) == 0);
    return pool_format(memory, "%s/%s", folder, names[0]);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    pool memory = {0};
    words tabs = {0}, folders = {0};
    const char *path = fill_folder(&memory, bytes, size);
    words_add(&memory, &tabs, path);
    words_add(&memory, &folders, folder);

    const source *file = source_read(&memory, path);
    require(file);
    for (size_t i = 0; i < file->token_count; i++) {
        const token *each = &file->tokens[i];
        require(each->text >= file->text && each->length <= file->text_end - each->text);
        token_included(&memory, each);
    }
    require(!sketch_translate(&memory, &tabs, "/dev/null"));

    problem why = {""};
    if (!kconfig_write(&memory, &folders, NULL, "/dev/null", &why))
        require_named(&why, folder);
    pool_free(&memory);
    return 0;
}
