/*
 * An engine is one way to run a binary: as a program of the host's, or in an emulator. It is the
 * guest under mcu/, and one of these, which is all that segsim's side knows of it. engines.c lists
 * them.
 */
#ifndef SEGSIM_FIRMWARE_LINK_ENGINE_H
#define SEGSIM_FIRMWARE_LINK_ENGINE_H

#include "firmware/link/binary_file.h"
#include "firmware/link/channel.h"

enum { MOST_SITE_ADDRESSES = 4 };

typedef struct engine {
    const char *name; /* in reports */

    /* Which binaries it runs */

    const char *family; /* of MCUs, for messages: "AVR". NULL for the host's own programs. */
    unsigned formats;   /* binary_format n in bit n */

    /* Asked only of a file in one of those formats. `mcu` is --mcu, or NULL. */
    bool (*recognises)(const binary_file *file, const char *mcu);

    /* Refuses a file that is its own but unusable. NULL leaves all of that to the guest. */
    bool (*check)(const binary_file *file, problem *why);

    /* Its guest */

    const char *emulator;   /* its path in an install; NULL if the binary is itself the guest */
    const char *if_missing; /* what to say where the emulator was not built */

    /* Its sites, which say where in the firmware something was done */

    bool sites_are_relocated; /* they include the address that the guest was loaded at */
    const char *addr2line;    /* to try after the host's, or NULL */

    /* Gives an address inside each call of a site, the innermost first, and returns how many. */
    int (*site_addresses)(uint64_t site, uint64_t addresses[MOST_SITE_ADDRESSES]);

    /* Whether one of the sites that a guest left as it died is in the binary. */
    bool (*is_in_binary)(uint64_t fault_site, channel_ending ending);
} engine;

/* A program on the ports needs this one to run itself, so it is linked without the list. */
extern const engine segsim_native_engine;

#endif
