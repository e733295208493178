#include "firmware/project/project.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "firmware/project/clues.h"
#include "firmware/project/files.h"
#include "firmware/project/includes.h"
#include "firmware/project/layout.h"
#include "firmware/project/platformio.h"
#include "firmware/project/programs.h"
#include "firmware/project/project_files.h"

const char *project_first_source(const project *found)
{
    return found->tabs.count > 0 ? found->tabs.items[0] : found->required.items[0];
}

bool project_owns(const project *found, const char *path)
{
    if (words_have(&found->tabs, path) || words_have(&found->required, path))
        return true;
    for (size_t i = 0; i < found->library_folders.count; i++) {
        const char *folder = found->library_folders.items[i];
        if (file_below(path, folder))
            return file_below(project_first_source(found), folder) &&
                   file_below(path, file_folder(found->memory, project_first_source(found)));
    }
    return true;
}

static bool add_given_library(project *found, const char *given, problem *why)
{
    pool *memory = found->memory;
    if (file_type_of(given) != FILE_FOLDER)
        return fail(why, "--library %s: %s", given,
                    strerror(access(given, F_OK) == 0 ? ENOTDIR : errno));
    const char *folder = file_real_path(memory, given), *src = file_in(memory, folder, "src");
    libraries_add(&found->libraries, folder, LIBRARY_GIVEN);
    words_add_new(memory, &found->library_folders, folder);
    if (file_is_plain(file_in(memory, folder, "library.properties")) && access(src, F_OK) == 0)
        folder = src;
    return layout_add_tree(found, folder) ||
           fail(why, "--library %s: there is no source or header in it", given);
}

/* The rest of the folder is there for the program to draw on. */
static bool add_folder(project *found, const char *given, const firmware_options *options,
                       problem *why)
{
    pool *memory = found->memory;
    const char *program = programs_choose(found, given, why);
    if (!program)
        return false;
    if (platformio_is_its_file(program))
        return platformio_add_project(found, program, options, why);
    const char *folder = file_real_path(memory, given);
    if (!platformio_read_for(found, program, options, why))
        return false;
    layout_add_file(found, program);
    if (strcmp(file_stem(memory, program), file_name(folder)) != 0 ||
        strcmp(file_folder(memory, program), folder) != 0 || file_type_of(program) != FILE_TAB)
        layout_add_tree(found, folder);
    return true;
}

static bool add_given(project *found, const char *given, const firmware_options *options,
                      problem *why)
{
    pool *memory = found->memory;
    if (file_type_of(given) == FILE_FOLDER)
        return add_folder(found, given, options, why);
    if (!file_is_plain(given))
        return fail_at(why, given, 0, "a source must be a plain file");
    const char *path =
        file_in(memory, file_real_path(memory, file_folder(memory, given)), file_name(given));
    if (clues_script_kind(path))
        return settings_refuse(&found->settings, clues_script_kind(path), (origin){path, 0}, why);
    if (platformio_is_its_file(path))
        return platformio_add_project(found, path, options, why);
    if (!platformio_read_for(found, path, options, why))
        return false;
    layout_add_file(found, path);
    return true;
}

static void thin_spares(project *found)
{
    words kept = {0};
    for (size_t i = 0; i < found->spare.count; i++) {
        const char *path = found->spare.items[i];
        if (!words_have(&found->required, path) && !words_have(&found->likely, path) &&
            !programs_starts_one(found, path))
            words_add(found->memory, &kept, path);
    }
    found->spare = kept;
}

static void take_options(project *found, const firmware_options *options)
{
    pool *memory = found->memory;
    found->libraries.memory = memory;
    found->settings = (project_settings){
        .memory = memory, .mcu = options->mcu, .mcu_is_given = options->mcu != NULL};
    for (size_t i = 0; i < options->define_count; i++)
        words_add(memory, &found->settings.macros, options->defines[i]);
}

static bool add_libraries(project *found, const firmware_options *options, problem *why)
{
    found->own_folder_count = found->include_folders.count;
    for (size_t i = 0; i < options->library_count; i++)
        if (!add_given_library(found, options->libraries[i], why))
            return false;
    const char *of_user = found->is_platformio ? NULL : libraries_of_user(found->memory);
    if (of_user)
        libraries_add_each_in(&found->libraries, of_user, LIBRARY_OF_USER);
    return true;
}

bool project_gather(project *found, const firmware_options *options, problem *why)
{
    take_options(found, options);
    for (size_t i = 0; i < options->file_count; i++)
        if (!add_given(found, options->files[i], options, why))
            return false;
    if (found->tabs.count == 0 && found->required.count == 0)
        return fail_at(why, options->files[0], 0, "there is no .ino, .c or .cpp file to compile");
    if (options->environment && !found->is_platformio)
        return fail_at(why, options->files[0], 0,
                       "--env is for a PlatformIO project, and there is no platformio.ini here");
    if (!add_libraries(found, options, why))
        return false;

    layout_require_hooks(found);
    includes_follow(found);
    if (!clues_read_kind(found, why) || !project_files_read(found, why))
        return false;
    clues_guess_mcu(found);
    includes_follow_into_libraries(found);
    thin_spares(found);

    /* The user's macros come last, so that they win. */
    for (size_t i = 0; i < options->define_count; i++)
        words_add(found->memory, &found->settings.flags,
                  pool_format(found->memory, "-D%s", options->defines[i]));
    return true;
}
