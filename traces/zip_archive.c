#include "traces/zip_archive.h"

#include <ini.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zip.h>

#define UNPACKED_MAX (UINT64_C(64) << 30)

enum { SETTINGS_MAX = 1 << 16, MEMBERS_MAX = 30000 };

/* libzip loads the whole directory, so the count in the end record is looked at first. */
static bool claims_too_many_members(int descriptor)
{
    enum { RECORD_SIZE = 22, COUNT_AT = 10, COMMENT_MAX = 0xffff };
    uint8_t tail[RECORD_SIZE + COMMENT_MAX];
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return false;
    off_t start = status.st_size > (off_t)sizeof tail ? status.st_size - (off_t)sizeof tail : 0;
    for (ssize_t at = pread(descriptor, tail, sizeof tail, start) - RECORD_SIZE; at >= 0; at--)
        if (memcmp(tail + at, "PK\5\6", 4) == 0)
            return (tail[at + COUNT_AT] | tail[at + COUNT_AT + 1] << 8) > MEMBERS_MAX;
    return false;
}

static bool refuse_members(const reader *source, problem *why)
{
    return fail_at(why, source->name, 0, "has more members than the limit of %d", MEMBERS_MAX);
}

bool zip_archive_open(reader *source, problem *why)
{
    int descriptor = text_as_binary(source->text, why), code;
    if (descriptor < 0)
        return false;
    if (claims_too_many_members(descriptor)) {
        close(descriptor);
        return refuse_members(source, why);
    }
    source->archive = zip_fdopen(descriptor, 0, &code);
    if (!source->archive) {
        close(descriptor);
        zip_error_t error;
        zip_error_init_with_code(&error, code);
        segsim_problem_set(why, source->name, 0, "begins as a zip, but is cut off or damaged (%s)",
                           zip_error_strerror(&error));
        zip_error_fini(&error);
        return false;
    }
    return zip_get_num_entries(source->archive, 0) <= MEMBERS_MAX || refuse_members(source, why);
}

bool fail_in_member(const reader *source, const char *member, const char *cause, problem *why)
{
    return fail_at(why, source->name, 0, "in %s: %s", member, cause);
}

/* Settings */

typedef struct settings {
    reader *source;
    const char *section;
    setting_taker *take;
    text_file *text;
    problem *why;
    bool failed;
} settings;

/* Old sessions indent some keys, which inih would take as continuing the line before. */
static char *give_line(char *buffer, int size, void *context)
{
    settings *in = context;
    char *line = NULL;
    in->failed = in->failed || !text_read_line(in->text, &line, in->why);
    if (!line)
        return NULL;
    snprintf(buffer, (size_t)size, "%.*s\n", size - 2, line + strspn(line, " \t"));
    return buffer;
}

static int take_setting(void *context, const char *section, const char *name, const char *value)
{
    settings *in = context;
    if (strcasecmp(section, in->section) != 0 || in->failed)
        return true;
    const char *cause = in->take(in->source, span_of(name), span_of(value));
    if (cause) {
        segsim_problem_set(in->why, text_name(in->text), text_line_number(in->text), "%s", cause);
        in->failed = true;
    }
    return true;
}

static bool parse_settings(settings *in, const char *member, const char *bytes, size_t size)
{
    char name[1000];
    snprintf(name, sizeof name, "%.960s: in %.30s", in->source->name, member);
    in->text = text_open_memory(name, bytes, size, in->why);
    if (!in->text)
        return false;
    int bad_line = ini_parse_stream(give_line, in, take_setting, in);
    text_close(in->text);
    if (bad_line > 0 && !in->failed)
        return fail_at(in->why, name, (uint64_t)bad_line, "this is not a [section] or a key=value");
    return !in->failed;
}

bool zip_read_settings(reader *source, const char *member, const char *section, setting_taker *take,
                       problem *why)
{
    zip_file_t *file = zip_fopen(source->archive, member, 0);
    if (!file)
        return fail_in_member(source, member, zip_strerror(source->archive), why);
    char bytes[SETTINGS_MAX + 1];
    size_t size = 0;
    zip_int64_t got;
    while ((got = zip_fread(file, bytes + size, sizeof bytes - size)) > 0)
        size += (size_t)got;
    bool read = got == 0 || fail_in_member(source, member, zip_file_strerror(file), why);
    zip_fclose(file);
    if (read && size > SETTINGS_MAX)
        return fail_in_member(source, member, "it is larger than the limit of 64 KiB", why);
    settings in = {source, section, take, .why = why};
    return read && parse_settings(&in, member, bytes, size);
}

/* Chunks */

void chunks_count(const reader *source, chunk_stream *chunks, const char *prefix, int first)
{
    snprintf(chunks->prefix, sizeof chunks->prefix, "%s", prefix);
    chunks->first = first;
    size_t length = strlen(chunks->prefix);
    for (zip_int64_t i = 0; i < zip_get_num_entries(source->archive, 0); i++) {
        const char *name = zip_get_name(source->archive, (zip_uint64_t)i, ZIP_FL_ENC_RAW);
        int number;
        if (name && strncmp(name, prefix, length) == 0 &&
            span_is_number(span_of(name + length), first + chunks->count, INT32_MAX, &number))
            chunks->count = number - first + 1;
    }
    chunks->numbered = chunks->count > 0;
}

static const char *name_chunk(chunk_stream *chunks, int index)
{
    if (chunks->numbered)
        snprintf(chunks->name, sizeof chunks->name, "%s%d", chunks->prefix, chunks->first + index);
    else
        snprintf(chunks->name, sizeof chunks->name, "%.*s", (int)strlen(chunks->prefix) - 1,
                 chunks->prefix);
    return chunks->name;
}

bool chunks_check(reader *source, chunk_stream *chunks, problem *why)
{
    chunks->count += !chunks->numbered;
    for (int i = 0; i < chunks->count; i++) {
        zip_stat_t status;
        if (zip_stat(source->archive, name_chunk(chunks, i), 0, &status) != 0)
            return fail_at(why, source->name, 0, "the samples in %s are missing", chunks->name);
        if (status.size > UNPACKED_MAX - source->bytes_total)
            return fail_in_member(source, chunks->name,
                                  "the samples unpack to more than the limit of 64 GiB", why);
        source->bytes_total += status.size;
        chunks->size += status.size;
    }
    return chunks->size || fail_in_member(source, chunks->name, "there are no samples", why);
}

static bool open_next_chunk(const reader *source, chunk_stream *chunks, problem *why)
{
    zip_stat_t status;
    if (zip_stat(source->archive, name_chunk(chunks, chunks->begun++), 0, &status) != 0 ||
        !(chunks->member = zip_fopen(source->archive, chunks->name, 0)))
        return fail_in_member(source, chunks->name, zip_strerror(source->archive), why);
    chunks->member_left = status.size;
    return true;
}

bool chunks_read(reader *source, chunk_stream *chunks, void *bytes, size_t *size, problem *why)
{
    size_t done = 0;
    while (done < *size && (chunks->member || chunks->begun < chunks->count)) {
        if (!chunks->member && !open_next_chunk(source, chunks, why))
            return false;
        zip_int64_t got = zip_fread(chunks->member, (char *)bytes + done, *size - done);
        if (got < 0)
            return fail_in_member(source, chunks->name, zip_file_strerror(chunks->member), why);
        if ((uint64_t)got > chunks->member_left || (got == 0 && chunks->member_left))
            return fail_in_member(source, chunks->name, "its size is not what the zip says", why);
        chunks->member_left -= (uint64_t)got;
        done += (size_t)got;
        if (got == 0)
            chunks_close(chunks);
    }
    source->bytes_read += done;
    *size = done;
    return true;
}

void chunks_close(chunk_stream *chunks)
{
    if (chunks->member)
        zip_fclose(chunks->member);
    chunks->member = NULL;
}
