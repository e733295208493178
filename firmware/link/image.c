#include "firmware/link/image.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>

static bool take_name(char name[GUEST_NAME_SIZE], const char *given, const char *what, problem *why)
{
    return snprintf(name, GUEST_NAME_SIZE, "%s", given ? given : "") < GUEST_NAME_SIZE ||
           fail(why, "there is no %s \"%s\"", what, given);
}

static bool take_settings(guest_settings *settings, const firmware_options *options, problem *why)
{
    settings->clock_hertz = options->clock_hertz;
    settings->gpio_ps = options->gpio_ps;
    settings->boot_ps = options->boot_ps;
    for (int line = 0; line < SEGSIM_BUS_PINS; line++)
        if (!take_name(settings->pins[line], options->pins[line], "pin", why))
            return false;
    return take_name(settings->kp, options->kp_pin, "pin", why) &&
           take_name(settings->mcu, options->mcu, "MCU", why);
}

firmware_image *image_new(const char *name, const firmware_options *options, problem *why)
{
    firmware_image *image = calloc(1, sizeof *image);
    if (!image) {
        problem_set(why, NULL, 0, "out of memory");
        return NULL;
    }
    snprintf(image->name, sizeof image->name, "%s", name);
    if (take_settings(&image->settings, options, why))
        return image;
    free(image);
    return NULL;
}

bool image_start(const firmware_image *image, guest_process *guest, problem *why)
{
    if (!image->ready || !image->ready->pid)
        return process_start(guest, image->program, image->is_avr ? image->name : NULL, image->name,
                             &image->settings, why);
    *guest = *image->ready;
    *image->ready = (guest_process){0};
    return true;
}

bool image_ask_guest(firmware_image *image, problem *why)
{
    image->ready = calloc(1, sizeof *image->ready);
    if (!image->ready)
        return fail(why, "out of memory");
    if (!image_start(image, image->ready, why))
        return false;
    image->mcu = image->ready->mcu;
    return true;
}

firmware_image *firmware_prepare_program(const char *path, const firmware_options *options,
                                         problem *why)
{
    firmware_image *image = image_new(path, options, why);
    if (!image)
        return NULL;
    snprintf(image->program, sizeof image->program, "%s", path);
    if (image_ask_guest(image, why))
        return image;
    firmware_discard(image);
    return NULL;
}

const char *firmware_mcu(const firmware_image *image)
{
    return image->mcu.name;
}

const char *firmware_other_mcu(const firmware_image *image, int index)
{
    bool listed = index >= 0 && index < MOST_MCUS && image->mcu.others[index][0];
    return listed ? image->mcu.others[index] : NULL;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status;
    (void)type;
    (void)walk;
    remove(path);
    return 0;
}

void firmware_discard(firmware_image *image)
{
    if (!image)
        return;
    if (image->ready)
        process_close(image->ready);
    free(image->ready);
    if (image->folder[0])
        nftw(image->folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    free(image);
}
