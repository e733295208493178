/* Firmware that is ready to start: a binary, its engine, and what to tell the guest. */
#ifndef SEGSIM_FIRMWARE_LINK_IMAGE_H
#define SEGSIM_FIRMWARE_LINK_IMAGE_H

#include <limits.h>

#include "firmware/link/engine.h"
#include "firmware/link/firmware.h"
#include "firmware/link/process.h"

struct firmware_image {
    char name[PATH_MAX]; /* the user's first file */
    const engine *engine;
    char binary[PATH_MAX];
    char emulator[PATH_MAX]; /* if the engine has one */
    char folder[PATH_MAX];   /* of the build, or empty */
    guest_settings settings;
    bool mcu_is_assumed, clock_is_assumed; /* those in `settings` are the builder's guess */
    phrase_list assumptions;               /* the builder's, as whole sentences */
    const char *other_build; /* the name of a native build that could be made instead, or NULL */
    channel_mcu mcu;
    guest_process *ready; /* the guest that was asked, waiting to be the first that is started */
};

/* An image with its name and settings, and no engine yet. */
firmware_image *segsim_image_new(const char *name, const firmware_options *options, problem *why);

/* Has the guest check the settings, and name its MCU. */
bool segsim_image_ask_guest(firmware_image *image, problem *why);

bool segsim_image_start(const firmware_image *image, guest_process *guest, problem *why);

#endif
