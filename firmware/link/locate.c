/* From a site to a line of the user's sources, by way of addr2line. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "firmware/link/image.h"
#include "firmware/link/tool.h"

/* A line under one of these is the inside of a call that the user made. */
static const char *const platform_folders[] = {
    "mcu/native/",
    "firmware/link/",
    "share/segsim/",
    "include/segsim/",
    "/usr/include/",
    "/usr/lib/",
    "/avr/include/",
    "/libgcc/",
    "/cores/",
    "/libraries/Wire/",
    "/libraries/SPI/",
    "_HAL_Driver/",
    "_hal_driver/",
    "/CMSIS/",
    "/newlib/",
    "/FreeRTOS/Source/",
    "_StdPeriph_Driver/",
    "/libopencm3/",
};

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

static bool ask(const char *tool, const firmware_image *image, uint64_t site, char *text,
                size_t size)
{
    enum { FIRST_ADDRESS = 4 };
    const char *command[FIRST_ADDRESS + MOST_SITE_ADDRESSES + 1] = {tool, "-i", "-e",
                                                                    image->binary};
    uint64_t addresses[MOST_SITE_ADDRESSES];
    char hex[MOST_SITE_ADDRESSES][24];
    int count = image->engine->site_addresses(site, addresses);
    for (int i = 0; i < count; i++) {
        snprintf(hex[i], sizeof hex[i], "%" PRIx64, addresses[i]);
        command[FIRST_ADDRESS + i] = hex[i];
    }

    tool_run run;
    if (!segsim_tool_open(&run, command))
        return false;
    bool found = false;
    char line[PATH_MAX + 64];
    while (fgets(line, sizeof line, run.output))
        found = found || take_place(line, text, size);
    segsim_tool_finish(&run);
    return found;
}

bool segsim_firmware_locate(const firmware_image *image, uint64_t site, char *text, size_t size)
{
    if (!site)
        return false;
    /* Debian's avr-addr2line gives wrong lines where the linker has dropped a function. */
    const char *own_tool = image->engine->addr2line;
    return ask("addr2line", image, site, text, size) ||
           (own_tool && ask(own_tool, image, site, text, size));
}
