/* How firmware for each vendor's API is recognised, and how that vendor builds it. */
#ifndef SEGSIM_FIRMWARE_PROJECT_PLATFORMS_H
#define SEGSIM_FIRMWARE_PROJECT_PLATFORMS_H

#include "firmware/mcus.h"
#include "firmware/project/pool.h"

typedef struct platform {
    platform_id id;
    bool has_kconfig;    /* its headers include an sdkconfig.h that the build writes */
    const char *headers; /* its folder in include/segsim/ports/ */
    const char *library; /* lib/libsegsim_NAME.a */
    const char *entry;   /* a function that only its firmware has, or NULL */
    const char *flags;   /* that the vendor's build gives */

    /* Its default build, and then the other one or NULL. They differ in the loops that they keep.
     */
    const char *build_names[2], *optimisation[2];
} platform;

const platform *platform_of(platform_id id);

/* What a native build is for. */
typedef struct native_target {
    const platform *platform;
    const mcu_profile *mcu;
    double hertz;
    bool other_optimisation; /* as in firmware_options */
    const char *sanitizer;   /* from platform_find_sanitizer() */
} native_target;

/* The path of AddressSanitizer's runtime for this compiler, or NULL if firmware cannot have it. */
const char *platform_find_sanitizer(pool *memory, const char *compiler, bool is_clang);

/* The program that goes in front of each command that compiles, or NULL if it is missing. */
const char *platform_launcher(pool *memory);

/* Each adds all of a command's flags but for the project's own macros, folders and files. */
void platform_add_compile_flags(pool *memory, words *command, const native_target *target,
                                bool is_cxx, bool is_clang);
void platform_add_link_flags(pool *memory, words *command, const native_target *target,
                             bool is_clang);

#endif
