/* From a site to a line of the user's sources, by way of addr2line. */
#include <fcntl.h>
#include <inttypes.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "firmware/link/avr_site.h"
#include "firmware/link/image.h"

/* A line under one of these is the inside of a call that the user made. */
static const char *const platform_folders[] = {
    "mcu/native/",   "firmware/link/",   "share/segsim/",   "include/segsim/",
    "/usr/include/", "/usr/lib/",        "/avr/include/",   "/libgcc/",
    "/cores/",       "/libraries/Wire/", "/libraries/SPI/",
};

typedef struct query {
    char addresses[AVR_SITE_DEPTH][24];
    char *arguments[4 + AVR_SITE_DEPTH + 1];
} query;

/* posix_spawn() does not change its arguments, though its type says that it may. */
static char *argument(const char *text)
{
    return (char *)text;
}

static void make_query(query *asked, const firmware_image *image, uint64_t site)
{
    *asked = (query){.arguments = {NULL, argument("-i"), argument("-e"),
                                   argument(image->is_avr ? image->name : image->program)}};
    for (int i = 0; site; i++) {
        uint64_t past = image->is_avr ? (site & AVR_SITE_MASK) * 2 : site;
        snprintf(asked->addresses[i], sizeof asked->addresses[i], "%" PRIx64, past - 1);
        asked->arguments[4 + i] = asked->addresses[i];
        site = image->is_avr ? site >> AVR_SITE_BITS : 0;
    }
}

/* Takes a line such as "/home/a/clock.ino:12 (discriminator 1)", if it is the user's. */
static bool take_place(char *line, char *text, size_t size)
{
    char *colon = strrchr(line, ':');
    long number = colon ? strtol(colon + 1, NULL, 10) : 0;
    if (number <= 0 || line[0] == '?')
        return false;
    *colon = '\0';
    for (size_t i = 0; i < sizeof platform_folders / sizeof *platform_folders; i++)
        if (strstr(line, platform_folders[i]))
            return false;

    char real[PATH_MAX];
    const char *path = realpath(line, real) ? real : line;
    char here[PATH_MAX];
    size_t length = getcwd(here, sizeof here) ? strlen(here) : 0;
    if (length && strncmp(path, here, length) == 0 && path[length] == '/')
        path += length + 1;
    snprintf(text, size, "%s:%ld", path, number);
    return true;
}

static bool ask(const char *tool, query *asked, char *text, size_t size)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return false;
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    asked->arguments[0] = argument(tool);
    pid_t child = 0;
    bool started = posix_spawnp(&child, tool, &actions, NULL, asked->arguments, environ) == 0;
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);

    bool found = false;
    FILE *answers = fdopen(ends[0], "r");
    if (answers) {
        char line[PATH_MAX + 64];
        while (fgets(line, sizeof line, answers))
            found = found || take_place(line, text, size);
        fclose(answers);
    } else {
        close(ends[0]);
    }
    if (started)
        waitpid(child, NULL, 0);
    return found;
}

bool firmware_locate(const firmware_image *image, uint64_t site, char *text, size_t size)
{
    if (!site)
        return false;
    query asked;
    make_query(&asked, image, site);
    /* The host's addr2line reads an AVR's DWARF too, and newer versions of it. */
    return (image->is_avr && ask("avr-addr2line", &asked, text, size)) ||
           ask("addr2line", &asked, text, size);
}
