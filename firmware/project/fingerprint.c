#include "firmware/project/fingerprint.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <nettle/sha2.h>

#include "firmware/project/files.h"

#define BUILD_FOLDER_MARK "<build>"

/* An #include seldom names more folders than "a/b/c.h" does. */
enum { MOST_PARTS_IN_A_HEADER_NAME = 3 };

typedef struct known_file {
    struct known_file *next;
    const char *path;
    bool is_read, is_listed;
    digest content;  /* zero if it cannot be read */
    words asked_for; /* with __has_include */
    words listing;   /* of a folder */
} known_file;

static digest finish(struct sha256_ctx *hash)
{
    digest value;
    sha256_digest(hash, sizeof value.bytes, value.bytes);
    return value;
}

static void add_text(struct sha256_ctx *hash, const char *text)
{
    sha256_update(hash, strlen(text) + 1, (const uint8_t *)text);
}

digest digest_of(const void *bytes, size_t size)
{
    struct sha256_ctx hash;
    sha256_init(&hash);
    sha256_update(&hash, size, bytes);
    return finish(&hash);
}

const char *digest_in_hex(pool *memory, const digest *value)
{
    char *text = pool_take(memory, 2 * DIGEST_SIZE + 1);
    for (size_t i = 0; i < DIGEST_SIZE; i++)
        snprintf(text + 2 * i, 3, "%02x", value->bytes[i]);
    return text;
}

const char *fingerprint_lasting_path(const fingerprinter *files, const char *path)
{
    const char *rest = text_after(path, files->build_folder);
    return rest ? pool_format(files->memory, BUILD_FOLDER_MARK "%s", rest) : path;
}

const char *fingerprint_present_path(const fingerprinter *files, const char *lasting)
{
    const char *rest = text_after(lasting, BUILD_FOLDER_MARK);
    return rest ? pool_format(files->memory, "%s%s", files->build_folder, rest) : lasting;
}

digest fingerprint_command(const fingerprinter *files, const char *tool_identity,
                           const words *command)
{
    static const char *const variables[] = {
        "CPATH",         "C_INCLUDE_PATH",  "CPLUS_INCLUDE_PATH", "LIBRARY_PATH",
        "COMPILER_PATH", "GCC_EXEC_PREFIX", "SOURCE_DATE_EPOCH",
    };
    struct sha256_ctx hash;
    sha256_init(&hash);
    add_text(&hash, tool_identity);
    for (size_t i = 0; i < sizeof variables / sizeof *variables; i++) {
        const char *value = getenv(variables[i]);
        add_text(&hash, value ? value : "");
    }
    for (size_t i = 0; i < command->count; i++)
        add_text(&hash, fingerprint_lasting_path(files, command->items[i]));
    return finish(&hash);
}

static known_file *look_up(fingerprinter *files, const char *path)
{
    unsigned hash = 0;
    for (const char *at = path; *at; at++)
        hash = (31 * hash + (unsigned char)*at) % KNOWN_FILE_CHAINS;
    known_file **link = &files->known[hash];
    while (*link && strcmp((*link)->path, path) != 0)
        link = &(*link)->next;
    if (!*link) {
        *link = pool_take(files->memory, sizeof **link);
        (*link)->path = path;
    }
    return *link;
}

static void note_questions(pool *memory, known_file *file, const char *text)
{
    for (const char *at = text; (at = strstr(at, "__has_include"));) {
        at += strlen("__has_include");
        at += strspn(at, "_next( \t");
        if (*at == '<' || *at == '"')
            words_add_new(memory, &file->asked_for,
                          text_trimmed(memory, at + 1, strcspn(at + 1, ">\"\n")));
    }
}

/* The build's own files are read each time, as it may have made them again. */
static const known_file *read_input(fingerprinter *files, const char *path)
{
    known_file *file = look_up(files, path);
    if (file->is_read && !file_below(path, files->build_folder))
        return file;
    pool scratch = {0};
    size_t size;
    const char *bytes = file_read(&scratch, path, &size);
    file->is_read = true;
    file->content = bytes ? digest_of(bytes, size) : (digest){0};
    if (bytes)
        note_questions(files->memory, file, bytes);
    pool_free(&scratch);
    return file;
}

/* Where the command is told to look, and beside each file that is not the system's. */
static words searched_folders(const fingerprinter *files, const words *command, const words *inputs)
{
    static const char *const options[] = {"-I", "-idirafter", "-iquote", "-isystem"};
    words folders = {0};
    for (size_t i = 0; i + 1 < command->count; i++)
        for (size_t n = 0; n < sizeof options / sizeof *options; n++) {
            const char *rest = text_after(command->items[i], options[n]);
            if (rest)
                words_add_new(files->memory, &folders, *rest ? rest : command->items[i + 1]);
        }
    for (size_t i = 0; i < inputs->count; i++)
        if (inputs->items[i][0] == '/' && !file_below(inputs->items[i], "/usr"))
            words_add_new(files->memory, &folders, file_folder(files->memory, inputs->items[i]));
    return folders;
}

/* Each way in which an #include may have named this file. */
static void add_names(pool *memory, words *names, const char *path)
{
    int parts = 0;
    for (const char *at = path + strlen(path); at > path && parts < MOST_PARTS_IN_A_HEADER_NAME;)
        if (*--at == '/') {
            words_add(memory, names, at + 1);
            parts++;
        }
    if (*path != '/')
        words_add(memory, names, path);
}

static int by_first_part(const void *name, const void *entry)
{
    const char *listed = file_name(*(const char *const *)entry);
    size_t length = strcspn(name, "/");
    int order = strncmp(name, listed, length);
    return order != 0 ? order : -(listed[length] != '\0');
}

/* Listing the folder once spares us a system call for nearly every name. */
static void add_those_present(fingerprinter *files, struct sha256_ctx *hash, const char *path,
                              const words *names)
{
    known_file *folder = look_up(files, path);
    if (!folder->is_listed)
        folder->listing = file_list(files->memory, path);
    folder->is_listed = true;
    const words *listing = &folder->listing;
    for (size_t i = 0; i < names->count && listing->count > 0; i++) {
        const char *name = names->items[i];
        if (*name != '.' &&
            !bsearch(name, listing->items, listing->count, sizeof *listing->items, by_first_part))
            continue;
        if (!strchr(name, '/') || file_is_plain(file_in(files->memory, path, name))) {
            add_text(hash, path);
            add_text(hash, name);
        }
    }
}

digest fingerprint_inputs(fingerprinter *files, const digest *of_command, const words *command,
                          const words *inputs)
{
    struct sha256_ctx hash;
    sha256_init(&hash);
    sha256_update(&hash, sizeof of_command->bytes, of_command->bytes);
    words names = {0};
    for (size_t i = 0; i < inputs->count; i++) {
        const known_file *file = read_input(files, inputs->items[i]);
        add_text(&hash, fingerprint_lasting_path(files, file->path));
        sha256_update(&hash, sizeof file->content.bytes, file->content.bytes);
        if (!file_below(file->path, files->build_folder))
            add_names(files->memory, &names, file->path);
        words_add_all(files->memory, &names, &file->asked_for);
    }
    words folders = searched_folders(files, command, inputs);
    for (size_t i = 0; i < folders.count; i++)
        if (!text_after(folders.items[i], files->build_folder))
            add_those_present(files, &hash, folders.items[i], &names);
    return finish(&hash);
}
