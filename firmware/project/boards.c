#include "firmware/project/boards.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "firmware/project/files.h"

/* PlatformIO's names, the board in boards.txt that has the same pins, its part and its clock. */
/* clang-format off */
static const struct avr_board {
    const char *names, *board, *part;
    double megahertz;
} avr_boards[] = {
    {"uno|uno_mini|metro|seeeduino|sparkfun_redboard|328p16m", "uno", "atmega328p", 16},
    {"328p8m|feather328p",                  "uno",       "atmega328p", 8},
    {"nanoatmega328?(new)",                 "nano",      "atmega328p", 16},
    {"nanoatmega168",                       "nano",      "atmega168",  16},
    {"megaatmega2560|megaADK",              "mega",      "atmega2560", 16},
    {"megaatmega1280",                      "mega",      "atmega1280", 16},
    {"leonardo|leonardoeth|sparkfun_promicro16", "leonardo", "atmega32u4", 16},
    {"sparkfun_promicro8|LilyPadUSB",       "leonardo",  "atmega32u4", 8},
    {"micro",                               "micro",     "atmega32u4", 16},
    {"pro16MHzatmega328",                   "pro",       "atmega328p", 16},
    {"pro8MHzatmega328|fio",                "pro",       "atmega328p", 8},
    {"pro16MHzatmega168",                   "pro",       "atmega168",  16},
    {"pro8MHzatmega168",                    "pro",       "atmega168",  8},
    {"miniatmega328",                       "mini",      "atmega328p", 16},
    {"miniatmega168",                       "mini",      "atmega168",  16},
    {"diecimilaatmega328",                  "diecimila", "atmega328p", 16},
    {"diecimilaatmega168|atmegangatmega168", "diecimila", "atmega168", 16},
    {"lilypadatmega328",                    "lilypad",   "atmega328p", 8},
    {"lilypadatmega168",                    "lilypad",   "atmega168",  8},
    {"atmegangatmega8",                     "atmegang",  "atmega8",    16},
    {"gemma|trinket3",                      "gemma",     "attiny85",   8},
    {"trinket5",                            "gemma",     "attiny85",   16},
    {"digispark-tiny",                      "gemma",     "attiny85",   16.5},
    /* These are named for their parts. */
    {"attiny13?(a)",                        NULL,        NULL,         9.6},
    {"attiny*",                             NULL,        NULL,         8},
    {"atmega[0-9]*",                        NULL,        NULL,         16},
};

/* By a word in the name of a PlatformIO platform or of an Arduino core. */
static const struct {
    const char *names, *kind;
} foreign_platforms[] = {
    {"*8266*", "an ESP8266"},
    {"*stm8*", "an STM8"},
    {"*mcs51*", "an 8051"},
    {"*py32*", "a PY32"},
    {"*ch32*", "a CH32"},
    {"*megaavr*", "a megaAVR 0 or a newer AVR"},
    {"native|linux*|windows*", "a PC"},
};
/* clang-format on */

/* A board of ours goes by its own name, unless it has another part than usual. */
static bool take_avr(project_settings *settings, const char *board, const char *part, origin where,
                     problem *why)
{
    const mcu_profile *ours = board ? segsim_find_mcu(board) : NULL;
    settings->board = board;
    if (!ours || !ours->simavr_core || (part && !text_after(part, ours->simavr_core)))
        return !part || settings_take_part(settings, part, where, why);
    settings->mcu = ours->name;
    return true;
}

static const struct avr_board *find_avr_board(const char *name)
{
    for (size_t i = 0; i < sizeof avr_boards / sizeof *avr_boards; i++)
        if (file_matches(name, avr_boards[i].names))
            return &avr_boards[i];
    return NULL;
}

static bool take_platformio_avr(project_settings *settings, const char *board, const char *part,
                                origin where, problem *why)
{
    const struct avr_board *row = find_avr_board(board);
    if (row) {
        settings->hertz = row->megahertz * 1e6;
        return take_avr(settings, row->board,
                        part        ? part
                        : row->part ? row->part
                                    : board,
                        where, why);
    }
    if (part)
        return settings_take_part(settings, part, where, why);
    return fail_at(why, file_short_path(settings->memory, where.path), (uint64_t)where.line,
                   "segsim does not know the board \"%s\"; give its MCU and clock with --mcu and "
                   "--mcu-clock",
                   board);
}

/* The part of the name that matches a pattern of so many letters, or NULL. */
static const char *find_in_name(pool *memory, const char *name, const char *pattern, size_t length)
{
    for (; strlen(name) >= length; name++)
        if (file_matches(text_trimmed(memory, name, length), pattern))
            return text_trimmed(memory, name, length);
    return NULL;
}

/* These vendors have too many boards to list, and most have the part in their names. */
static const char *part_in_name(pool *memory, const char *platform_name, const char *board)
{
    if (file_matches(platform_name, "*espressif32*|*esp32*")) {
        const char *variant = find_in_name(memory, board, "s[23]|c[2356]|h2|p4", 2);
        bool is_variant = variant && file_matches(board, "*@(32|-|_)@(s[23]|c[2356]|h2|p4)*|*s3*");
        return pool_format(memory, "esp32%s", is_variant ? variant : "");
    }
    if (file_matches(platform_name, "*raspberrypi*|*rp2040*|*pico*"))
        return file_matches(board, "*pico2*|*rp2350*") ? "rp2350" : "rp2040";
    if (!file_matches(platform_name, "*stm32*"))
        return NULL;
    const char *line = find_in_name(memory, board, "[cfghlu][0-9][0-9a-z][0-9]", 4);
    if (!line && file_matches(board, "*bluepill*|maple*"))
        line = "f103";
    return pool_format(memory, "stm32%s", line ? line : "");
}

static bool take_other(project_settings *settings, const char *platform_name, const char *board,
                       const char *part, origin where, problem *why)
{
    pool *memory = settings->memory;
    const char *kind = pool_format(memory, "the platform %s", platform_name);
    const char *named = part_in_name(memory, platform_name, board);
    for (size_t i = 0; i < sizeof foreign_platforms / sizeof *foreign_platforms; i++)
        if (file_matches(platform_name, foreign_platforms[i].names)) {
            kind = foreign_platforms[i].kind;
            named = NULL;
        }
    if (named)
        return settings_take_part(settings, part ? part : named, where, why);
    return settings_refuse(settings, *board ? pool_format(memory, "%s (%s)", kind, board) : kind,
                           where, why);
}

bool boards_take_platformio(project_settings *settings, const char *platform_name,
                            const char *board, const char *part, origin where, problem *why)
{
    if (settings->mcu_is_given)
        return true;
    if (file_matches(platform_name, "*atmelavr*"))
        return take_platformio_avr(settings, board, part, where, why);
    return take_other(settings, platform_name, board, part, where, why);
}

/* Takes a board such as "328:clock=8MHz_internal". Its pins are numbered as an Uno's are. */
static bool take_minicore(project_settings *settings, const char *board, origin where, problem *why)
{
    const char *clock = strstr(board, "clock=");
    if (clock) {
        char *digits = pool_format(settings->memory, "%s", clock + strlen("clock="));
        char *unit = digits + strspn(digits, "0123456789");
        if (*unit == '_') /* as in 7_3728MHz */
            *unit = '.';
        double megahertz = strtod(digits, &unit);
        settings->hertz = megahertz > 0 && text_after(unit, "MHz") ? megahertz * 1e6 : 0;
    }
    long number = strtol(board, NULL, 10);
    const char *part =
        pool_format(settings->memory, "atmega%ld%s", number, number == 328 ? "p" : "");
    settings_note(settings, "The sketch was built on Arduino's own core, and not on MiniCore.");
    return settings_take_part(settings, part, where, why);
}

bool boards_take_arduino(project_settings *settings, const char *name, origin where, problem *why)
{
    if (settings->mcu_is_given)
        return true;
    pool *memory = settings->memory;
    const char *architecture = strchr(name, ':') + 1, *board = strchr(architecture, ':') + 1;
    architecture = text_trimmed(memory, architecture, strcspn(architecture, ":"));
    if (strcmp(architecture, "avr") != 0)
        return take_other(settings, architecture, board, NULL, where, why);

    if (file_matches(name, "MiniCore:*"))
        return take_minicore(settings, board, where, why);

    /* The IDE's name for a board, and its choice of CPU or the usual one, make PlatformIO's name.
     */
    const char *cpu = strstr(board, "cpu=");
    cpu = cpu ? cpu + strlen("cpu=") : "";
    size_t length = strcspn(cpu, ",");
    while (length > 0 && !isdigit((unsigned char)cpu[length - 1]))
        length--;
    const char *cpus[] = {text_trimmed(memory, cpu, length), "atmega328", "16MHzatmega328",
                          "atmega2560"};
    for (size_t i = 0; i < sizeof cpus / sizeof *cpus; i++) {
        const char *whole = pool_format(memory, "%.*s%s", (int)strcspn(board, ":"), board, cpus[i]);
        if (find_avr_board(whole))
            return take_platformio_avr(settings, whole, NULL, where, why);
    }
    settings_note(settings, "The project is for the board %s, which segsim does not know.", name);
    return true;
}
