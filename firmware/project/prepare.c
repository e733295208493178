#include "firmware/project/prepare.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "firmware/link/build_folder.h"
#include "firmware/link/engines.h"
#include "firmware/project/builder.h"
#include "firmware/project/clues.h"
#include "firmware/project/files.h"
#include "firmware/project/platformio.h"

static bool is_source(const char *path)
{
    if (file_type_of(path) == FILE_FOLDER || platformio_is_its_file(path) ||
        clues_script_kind(path))
        return true;
    return binary_format_of(path) == BINARY_NONE &&
           file_matches(file_name(path), "*.ino|*.pde|*.c|*.cpp|*.cc|*.cxx|*.h|*.hpp");
}

bool segsim_firmware_recognises(const char *path)
{
    return is_source(path) || binary_format_of(path) != BINARY_NONE;
}

static bool use_sources(firmware_image *image, const firmware_options *options, problem *why)
{
    return segsim_build_folder_make(image->folder, why) && builder_compile(image, options, why);
}

static bool use_binary(firmware_image *image, const firmware_options *options, problem *why)
{
    if (!engines_check_format(image->name, why))
        return false;
    if (options->library_count || options->define_count)
        return fail_at(why, image->name, 0,
                       "--library and --define are for sources, and this is built already");
    if (options->environment)
        return fail_at(why, image->name, 0, "--env is for sources, and this is built already");
    return engines_choose(image, image->name, why) && segsim_image_ask_guest(image, why);
}

static bool use_files(firmware_image *image, const firmware_options *options, problem *why)
{
    for (size_t i = 0; i < options->file_count; i++) {
        const char *path = options->files[i];
        if (access(path, R_OK) != 0)
            return fail_at(why, path, 0, "%s", strerror(errno));
        if (!is_source(path) && options->file_count > 1)
            return fail_at(why, path, 0, "a binary is the whole firmware, so it must come alone");
    }
    return is_source(image->name) ? use_sources(image, options, why)
                                  : use_binary(image, options, why);
}

firmware_image *segsim_firmware_prepare(const firmware_options *options, problem *why)
{
    if (options->file_count == 0) {
        segsim_problem_set(why, NULL, 0, "no firmware was given");
        return NULL;
    }
    firmware_image *image = segsim_image_new(options->files[0], options, why);
    if (image && use_files(image, options, why))
        return image;
    segsim_firmware_discard(image);
    return NULL;
}
