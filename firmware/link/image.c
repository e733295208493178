#include "firmware/link/image.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "firmware/link/build_folder.h"

static bool take_settings(guest_settings *settings, const firmware_options *options, problem *why)
{
    settings->clock_hertz = options->clock_hertz;
    settings->gpio_ps = options->gpio_ps;
    settings->boot_ps = options->boot_ps;
    const char *mcu = options->mcu ? options->mcu : "";
    return snprintf(settings->mcu, sizeof settings->mcu, "%s", mcu) < GUEST_NAME_SIZE ||
           fail(why, "there is no MCU \"%s\"", mcu);
}

firmware_image *segsim_image_new(const char *name, const firmware_options *options, problem *why)
{
    firmware_image *image = calloc(1, sizeof *image);
    if (!image) {
        segsim_problem_set(why, NULL, 0, "out of memory");
        return NULL;
    }
    snprintf(image->name, sizeof image->name, "%s", name);
    if (take_settings(&image->settings, options, why))
        return image;
    free(image);
    return NULL;
}

bool segsim_image_start(const firmware_image *image, guest_process *guest, problem *why)
{
    if (image->ready && image->ready->pid) {
        *guest = *image->ready;
        *image->ready = (guest_process){0};
        return true;
    }
    const char *program = image->engine->emulator ? image->emulator : image->binary;
    const char *argument = image->engine->emulator ? image->binary : NULL;
    return segsim_process_start(guest, program, argument, image->name, &image->settings, why);
}

bool segsim_image_ask_guest(firmware_image *image, problem *why)
{
    image->ready = calloc(1, sizeof *image->ready);
    if (!image->ready)
        return fail(why, "out of memory");
    if (!segsim_image_start(image, image->ready, why))
        return false;
    image->mcu = image->ready->mcu;
    return true;
}

firmware_image *segsim_firmware_prepare_program(const char *path, const firmware_options *options,
                                                problem *why)
{
    firmware_image *image = segsim_image_new(path, options, why);
    if (!image)
        return NULL;
    image->engine = &segsim_native_engine;
    snprintf(image->binary, sizeof image->binary, "%s", path);
    if (segsim_image_ask_guest(image, why))
        return image;
    segsim_firmware_discard(image);
    return NULL;
}

firmware_image *segsim_firmware_prepare_self(const firmware_options *options, problem *why)
{
    char program[PATH_MAX];
    if (realpath("/proc/self/exe", program))
        return segsim_firmware_prepare_program(program, options, why);
    segsim_problem_set(why, NULL, 0, "%s", strerror(errno));
    return NULL;
}

const char *segsim_firmware_mcu(const firmware_image *image)
{
    return image->mcu.name;
}

const char *segsim_firmware_other_mcu(const firmware_image *image, int index)
{
    bool listed = index >= 0 && index < MOST_MCUS && image->mcu.others[index][0];
    return listed ? image->mcu.others[index] : NULL;
}

const char *segsim_firmware_other_build(const firmware_image *image)
{
    return image->other_build;
}

void segsim_firmware_discard(firmware_image *image)
{
    if (!image)
        return;
    if (image->ready)
        segsim_process_close(image->ready);
    free(image->ready);
    if (image->folder[0])
        segsim_build_folder_remove(image->folder);
    free(image);
}
