/* What tells how a project is built: the same text as a platformio.ini, and as each other file. */
#include "firmware/project/project.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "firmware/link/build_folder.h"
#include "firmware/project/files.h"
#include "tests/fuzz/fuzz.h"

/* A file with no text here is a link to the input. */
static const struct {
    const char *name, *text;
} files[] = {
    {"pio/platformio.ini", NULL},
    {"pio/src/main.cpp", "void setup() {} void loop() {}"},
    {"bare/main.c", "#include <avr/io.h>\nint main() {}"},
    {"bare/Makefile", NULL},
    {"sketch/sketch.ino", NULL},
    {"sketch/sketch.yaml", NULL},
};
static const char *const projects[] = {"pio", "bare", "sketch"};
static char folder[PATH_MAX];

static void make_projects(pool *memory)
{
    problem why;
    require(segsim_build_folder_make(folder, &why));
    for (size_t i = 0; i < sizeof projects / sizeof *projects; i++)
        require(mkdir(file_in(memory, folder, projects[i]), S_IRWXU) == 0);
    require(mkdir(file_in(memory, folder, "pio/src"), S_IRWXU) == 0);
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        const char *path = file_in(memory, folder, files[i].name), *text = files[i].text;
        require(text ? file_write(path, text, strlen(text))
                     : symlink(file_in(memory, folder, "input"), path) == 0);
    }
    require(clearenv() == 0);
}

/* A path out of the project would have us list the whole disk, and prove nothing. */
static bool may_lead_out(const uint8_t *bytes, size_t size)
{
    return size > 0 && memchr(bytes, '/', size) &&
           (memmem(bytes, size, "_dir", 4) || memmem(bytes, size, "_DIR", 4) ||
            memmem(bytes, size, "..", 2));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (may_lead_out(bytes, size))
        return 0;
    pool memory = {0};
    if (!*folder)
        make_projects(&memory);
    require(file_write(file_in(&memory, folder, "input"), size ? (const void *)bytes : "", size));

    for (size_t i = 0; i < sizeof projects / sizeof *projects; i++) {
        const char *given = file_in(&memory, folder, projects[i]);
        project found = {.memory = &memory, .ports = folder};
        problem why = {""};
        if (project_gather(&found, &(firmware_options){.files = &given, .file_count = 1}, &why))
            require(found.platform && project_first_source(&found) && found.settings.hertz >= 0);
        else
            require(strstr(why.text, ": "));
    }
    pool_free(&memory);
    return 0;
}
