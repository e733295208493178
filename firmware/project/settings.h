/* What a project says about how it is built, and the MCU that follows from a part's name. */
#ifndef SEGSIM_FIRMWARE_PROJECT_SETTINGS_H
#define SEGSIM_FIRMWARE_PROJECT_SETTINGS_H

#include "firmware/project/platforms.h"
#include "support/problem.h"

/* NULL and 0 mean that nothing says. */
typedef struct project_settings {
    pool *memory;

    const char *mcu;   /* as for --mcu */
    bool mcu_is_given; /* by the user, so that the project has no say */
    bool mcu_is_a_guess;
    const char *second_guess; /* an MCU to try if it does not build for the usual one */
    const char *board;        /* of an AVR, in boards.txt */
    double hertz;
    const platform *platform;
    const char *build_name; /* "debug" or "release" */
    const char *sdkconfig;  /* the path of one that has a name of its own */
    bool compiles_c_as_cxx;

    words macros;        /* as for -D */
    words flags;         /* for each source */
    words own_flags;     /* for the project's own sources only */
    words avr_flags;     /* for avr-gcc only, and for its link too */
    words removed_flags; /* of the vendor's */

    words wanted_libraries; /* that PlatformIO would download */
    words notes;            /* whole sentences, for the report's assumptions */
} project_settings;

/* Where something was read, for messages. The line may be 0. */
typedef struct origin {
    const char *path;
    int line;
} origin;

/*
 * Takes a part such as "STM32F103C8Tx" or "atmega8" for the MCU, or the nearest that we run. It
 * refuses one that is like none of them.
 */
bool settings_take_part(project_settings *settings, const char *part, origin where, problem *why);

/* Refuses firmware for a kind of MCU that we do not run, such as "an STM8". */
bool settings_refuse(const project_settings *settings, const char *kind, origin where,
                     problem *why);

/* Whether this name, as for --mcu, is an AVR's or an AVR board's. */
bool settings_names_an_avr(const char *mcu);

#define settings_note(settings, ...)                      \
    words_add_new((settings)->memory, &(settings)->notes, \
                  pool_format((settings)->memory, __VA_ARGS__))

#endif
