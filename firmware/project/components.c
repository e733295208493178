#include "firmware/project/components.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "firmware/project/files.h"

#define EXTRA_FOLDERS  "EXTRA_COMPONENT_DIRS"
#define HERE_VARIABLES "${@(CMAKE_CURRENT_LIST|CMAKE_CURRENT_SOURCE|CMAKE_SOURCE|PROJECT)_DIR}*"
#define LIST_PREFIX    "embed_"
#define SYMBOL_PREFIX  "_binary_"
#define SYMBOL_SUFFIX  "_start"

words components_extra_folders(pool *memory, const char *folder)
{
    words folders = {0}, named = {0};
    const char *text =
        file_read_without_comments(memory, file_in(memory, folder, "CMakeLists.txt"));
    for (const char *at = text; (at = strstr(at, EXTRA_FOLDERS));) {
        at += strlen(EXTRA_FOLDERS);
        if (isspace((unsigned char)*at))
            words_add_quoted(memory, &named, text_trimmed(memory, at, strcspn(at, ")")));
    }
    for (size_t i = 0; i < named.count; i++) {
        const char *name = named.items[i];
        if (file_matches_exactly(name, HERE_VARIABLES))
            name = pool_format(memory, ".%s", strchr(name, '}') + 1);
        if (file_type_of(file_in(memory, folder, name)) == FILE_FOLDER)
            words_add_new(memory, &folders, file_real_path(memory, file_in(memory, folder, name)));
    }
    return folders;
}

static words embedded_names(const project *found)
{
    words names = {0};
    for (size_t i = 0; i < found->reached.count; i++) {
        pool scratch = {0};
        const char *at = file_read(&scratch, found->reached.items[i], NULL);
        while (at && (at = strstr(at, "\"" SYMBOL_PREFIX))) {
            at += strlen("\"" SYMBOL_PREFIX);
            size_t length = strcspn(at, "\"");
            if (file_matches_exactly(text_trimmed(&scratch, at, length),
                                     "+([A-Za-z0-9_])" SYMBOL_SUFFIX))
                words_add_new(found->memory, &names,
                              text_trimmed(found->memory, at, length - strlen(SYMBOL_SUFFIX)));
        }
        pool_free(&scratch);
    }
    return names;
}

/* ESP-IDF names the symbol for the file, and PlatformIO for its path from the project's folder. */
static bool is_named(const char *path, const char *symbol)
{
    size_t length = strlen(symbol);
    if (strlen(path) <= length || path[strlen(path) - length - 1] != '/')
        return false;
    const char *tail = path + strlen(path) - length;
    for (size_t i = 0; i < length; i++)
        if ((isalnum((unsigned char)tail[i]) ? tail[i] : '_') != symbol[i])
            return false;
    return true;
}

/* Whether a build's file lists this one under EMBED_FILES or embed_files, and not as a text. */
static bool is_listed_as_binary(const char *build_text, const char *path)
{
    const char *listed = strstr(build_text, file_name(path)), *list = NULL;
    for (const char *at = build_text; listed && at < listed; at++)
        if (strncasecmp(at, LIST_PREFIX, strlen(LIST_PREFIX)) == 0)
            list = at + strlen(LIST_PREFIX);
    return list && strncasecmp(list, "files", strlen("files")) == 0;
}

/* A text gets the NUL that EMBED_TXTFILES would give it. */
static void embed(pool *memory, FILE *output, const char *path, const char *name,
                  const char *build_text)
{
    size_t size;
    const char *bytes = file_read(memory, path, &size);
    if (!bytes)
        return;
    size += strlen(bytes) == size && !is_listed_as_binary(build_text, path);
    fprintf(output, ".globl _binary_%s_start, _binary_%s_end\n_binary_%s_start:", name, name, name);
    for (size_t i = 0; i < size; i++)
        fprintf(output, "%s%u", i % 32 ? "," : "\n.byte ", (unsigned char)bytes[i]);
    fprintf(output, "\n_binary_%s_end:\n", name);
}

const char *components_embed_files(const project *found)
{
    pool *memory = found->memory;
    words names = embedded_names(found);
    const char *path = file_in(memory, found->build_folder, "embedded_files.S");
    FILE *output = names.count > 0 ? fopen(path, "w") : NULL;
    if (!output)
        return NULL;
    const char *folder = file_folder(memory, project_first_source(found));
    const char *build_file = file_in(memory, folder, "CMakeLists.txt");
    if (file_matches(file_name(folder), "src|main"))
        folder = file_folder(memory, folder);
    if (found->is_platformio)
        build_file = file_in(memory, folder, "platformio.ini");
    const char *build_text = file_read_without_comments(memory, build_file);
    words files = file_list_tree(memory, folder);
    fputs(".section .note.GNU-stack, \"\"\n.section .rodata\n", output);
    for (size_t n = 0; n < names.count; n++) {
        size_t i = 0;
        while (i < files.count && !is_named(files.items[i], names.items[n]))
            i++;
        if (i < files.count)
            embed(memory, output, files.items[i], names.items[n], build_text);
    }
    return fclose(output) == 0 ? path : NULL;
}
