/* Firmware that is ready to start: the program to run as the guest, and what to tell it. */
#ifndef SEGSIM_FIRMWARE_LINK_IMAGE_H
#define SEGSIM_FIRMWARE_LINK_IMAGE_H

#include <limits.h>

#include "firmware/link/firmware.h"
#include "firmware/link/process.h"

struct firmware_image {
    char name[PATH_MAX]; /* the user's first file */
    char program[PATH_MAX];
    bool is_avr;           /* the program is the emulator, and `name` is the binary */
    char folder[PATH_MAX]; /* of the build, or empty */
    guest_settings settings;
    channel_mcu mcu;
    guest_process *ready; /* the guest that was asked, waiting to be the first that is started */
};

/* An image with its name and settings, and no program yet. */
firmware_image *image_new(const char *name, const firmware_options *options, problem *why);

/* Has the program check the settings, and name its MCU. */
bool image_ask_guest(firmware_image *image, problem *why);

bool image_start(const firmware_image *image, guest_process *guest, problem *why);

#endif
