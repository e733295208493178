/* How firmware for each vendor's API is recognised, and how that vendor builds it. */
#ifndef SEGSIM_FIRMWARE_PROJECT_PLATFORMS_H
#define SEGSIM_FIRMWARE_PROJECT_PLATFORMS_H

#include "firmware/mcus.h"

typedef struct platform {
    platform_id id;
    bool has_kconfig;    /* its headers include an sdkconfig.h that the build writes */
    const char *headers; /* its folder in include/segsim/ports/ */
    const char *library; /* lib/libsegsim_NAME.a */
    const char *entry;   /* a function that only its firmware has, or NULL */
    const char *flags;   /* that the vendor's build gives */
} platform;

const platform *platform_of(platform_id id);

#endif
