/* A session is a zip of `metadata` and of raw samples, in "logic-1" or "logic-1-1", "-2"... */
#include "traces/sigrok_session.h"

#include <ini.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
#include <zip.h>

#define UNPACKED_MAX (UINT64_C(64) << 30)

enum { METADATA_MAX = 1 << 16, MEMBERS_MAX = 30000, UNIT_MAX = 128, BUFFER_SIZE = 1 << 16 };

typedef struct session {
    zip_t *archive;
    char stem[64], member_name[96];
    int unit_size;
    bool numbered;
    int chunk_count, chunks_begun;

    zip_file_t *member;
    uint64_t member_left;

    /* The sample before `next` is always kept, to compare with. */
    uint8_t buffer[UNIT_MAX + BUFFER_SIZE];
    size_t next, size;
    uint64_t samples; /* before `next` */
    int bits[PROBES_MAX];
} session;

typedef struct metadata {
    reader *source;
    text_file *text;
    problem *why;
    bool failed;
} metadata;

static bool fail_in(const reader *source, const char *member, const char *cause, problem *why)
{
    return fail_at(why, source->name, 0, "in %s: %s", member, cause);
}

/* Old sessions indent some keys, which inih would take as continuing the line before. */
static char *give_line(char *buffer, int size, void *context)
{
    metadata *in = context;
    char *line = NULL;
    in->failed = in->failed || !text_read_line(in->text, &line, in->why);
    if (!line)
        return NULL;
    snprintf(buffer, (size_t)size, "%.*s\n", size - 2, line + strspn(line, " \t"));
    return buffer;
}

static bool is_number(span text, int least, int most, int *number)
{
    return span_take_number(&text, number) && !span_length(text) && *number >= least &&
           *number <= most;
}

static int take_setting(void *context, const char *section, const char *name, const char *value)
{
    metadata *in = context;
    session *file = in->source->state;
    const char *cause = NULL;
    span key = span_of(name);
    int number;
    if (strcasecmp(section, "device 1") != 0 || in->failed)
        return true;

    if (span_is(key, "capturefile")) {
        snprintf(file->stem, sizeof file->stem, "%.*s", SPAN_SHOWN(span_of(value)));
    } else if (span_is(key, "samplerate")) {
        char statement[96];
        snprintf(statement, sizeof statement, "samplerate %.60s", value);
        reader_note_comment(in->source, span_of(statement));
    } else if (span_is(key, "unitsize")) {
        if (!is_number(span_of(value), 1, UNIT_MAX, &file->unit_size))
            cause = "unitsize must be from 1 to the limit of 128";
    } else if (span_begins(key, "probe") && span_skip_past(&key, "probe")) {
        if (is_number(key, 1, 8 * UNIT_MAX, &number))
            cause = channels_add(&in->source->channels, span_of(value),
                                 (channel){.scope = NO_SCOPE,
                                           .signal = (uint32_t)number - 1,
                                           .number = number - 1,
                                           .width = 1});
        else
            cause = "a probe's number must be from 1 to the limit of 1024";
    }
    if (cause) {
        segsim_problem_set(in->why, text_name(in->text), text_line_number(in->text), "%s", cause);
        in->failed = true;
    }
    return true;
}

static bool parse_metadata(reader *source, const char *bytes, size_t size, problem *why)
{
    char name[1000];
    snprintf(name, sizeof name, "%.980s: in metadata", source->name);
    metadata in = {source, text_open_memory(name, bytes, size, why), why, false};
    if (!in.text)
        return false;
    int bad_line = ini_parse_stream(give_line, &in, take_setting, &in);
    text_close(in.text);
    if (bad_line > 0 && !in.failed)
        return fail_at(why, name, (uint64_t)bad_line, "this is not a [section] or a key=value");
    return !in.failed;
}

static bool refuse_other_zips(const reader *source, zip_t *archive, problem *why)
{
    static const struct {
        const char *member, *cause;
    } kinds[] = {
        {"meta.json", "is a Saleae session; in Logic, export the raw data as CSV"},
        {"header", "is a DSView session; in DSView, export it as CSV or VCD"},
        {"[Content_Types].xml", "is a spreadsheet; save it as CSV"},
        {"mimetype", "is a spreadsheet; save it as CSV"},
    };
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (zip_name_locate(archive, kinds[i].member, 0) >= 0)
            return fail_at(why, source->name, 0, "%s", kinds[i].cause);
    return fail_at(why, source->name, 0,
                   "is a zip with no metadata, so not a sigrok session; unpack it");
}

static bool read_metadata(reader *source, session *file, problem *why)
{
    if (zip_name_locate(file->archive, "metadata", 0) < 0)
        return refuse_other_zips(source, file->archive, why);
    zip_file_t *member = zip_fopen(file->archive, "metadata", 0);
    if (!member)
        return fail_in(source, "metadata", zip_strerror(file->archive), why);

    _Static_assert(sizeof file->buffer > METADATA_MAX, "the metadata is read into the buffer");
    size_t size = 0;
    zip_int64_t got;
    while ((got = zip_fread(member, file->buffer + size, METADATA_MAX + 1 - size)) > 0)
        size += (size_t)got;
    bool read = got == 0 || fail_in(source, "metadata", zip_file_strerror(member), why);
    zip_fclose(member);
    if (read && size > METADATA_MAX)
        return fail_in(source, "metadata", "it is larger than the limit of 64 KiB", why);
    return read && parse_metadata(source, (const char *)file->buffer, size, why);
}

static bool check_metadata(reader *source, const session *file, problem *why)
{
    const char *cause = NULL;
    if (!file->stem[0] || !source->channels.count)
        cause = "there is no logic channel (analogue ones are not read)";
    else if (!file->unit_size)
        cause = "there is no unitsize";
    else if (reader_hertz(source) <= 0)
        cause = "there is no usable samplerate; give it with --sample-rate";
    if (cause)
        return fail_in(source, "metadata", cause, why);

    /* Probes that were off can be named and yet have no place in a sample. */
    for (uint32_t i = 0; i < source->channels.count; i++)
        if (source->channels.entries[i].number >= 8 * file->unit_size)
            source->channels.entries[i].width = 0;
    return true;
}

static const char *name_chunk(session *file, int index)
{
    if (file->numbered)
        snprintf(file->member_name, sizeof file->member_name, "%s-%d", file->stem, index + 1);
    else
        snprintf(file->member_name, sizeof file->member_name, "%s", file->stem);
    return file->member_name;
}

/* Finds a missing chunk or an oversized session before any work is done. */
static bool check_chunks(reader *source, session *file, problem *why)
{
    size_t stem_length = strlen(file->stem);
    for (zip_int64_t i = 0; i < zip_get_num_entries(file->archive, 0); i++) {
        const char *name = zip_get_name(file->archive, (zip_uint64_t)i, ZIP_FL_ENC_RAW);
        int number;
        if (name && strncmp(name, file->stem, stem_length) == 0 && name[stem_length] == '-' &&
            is_number(span_of(name + stem_length + 1), 1, INT32_MAX, &number) &&
            number > file->chunk_count)
            file->chunk_count = number;
    }
    file->numbered = file->chunk_count > 0;
    if (!file->numbered)
        file->chunk_count = 1;

    for (int i = 0; i < file->chunk_count; i++) {
        zip_stat_t status;
        if (zip_stat(file->archive, name_chunk(file, i), 0, &status) != 0)
            return fail_at(why, source->name, 0, "the samples in %s are missing",
                           file->member_name);
        if (status.size > UNPACKED_MAX - source->bytes_total)
            return fail_in(source, file->member_name,
                           "the samples unpack to more than the limit of 64 GiB", why);
        source->bytes_total += status.size;
    }
    if (source->bytes_total == 0)
        return fail_in(source, file->member_name, "there are no samples", why);
    if (source->bytes_total % (unsigned)file->unit_size)
        return fail_in(source, file->member_name,
                       "the last sample is cut short, or unitsize is wrong", why);
    if (reader_time_of_sample(source, source->bytes_total / (unsigned)file->unit_size) ==
        SEGSIM_NEVER)
        return fail_in(source, file->member_name, "the samples run past the limit of 100 days",
                       why);
    return true;
}

/* Unpacks more. It may add nothing, where one chunk ends and the next begins. */
static bool unpack(reader *source, session *file, problem *why)
{
    if (!file->member) {
        zip_stat_t status;
        name_chunk(file, file->chunks_begun++);
        if (zip_stat(file->archive, file->member_name, 0, &status) == 0)
            file->member = zip_fopen(file->archive, file->member_name, 0);
        if (!file->member)
            return fail_in(source, file->member_name, zip_strerror(file->archive), why);
        file->member_left = status.size;
    }

    size_t used = file->next - (size_t)file->unit_size;
    memmove(file->buffer, file->buffer + used, file->size - used);
    file->next -= used;
    file->size -= used;
    zip_int64_t got =
        zip_fread(file->member, file->buffer + file->size, sizeof file->buffer - file->size);
    if (got < 0)
        return fail_in(source, file->member_name, zip_file_strerror(file->member), why);
    if ((uint64_t)got > file->member_left || (got == 0 && file->member_left))
        return fail_in(source, file->member_name, "its size is not what the zip says", why);
    file->member_left -= (uint64_t)got;
    file->size += (size_t)got;
    source->bytes_read += (uint64_t)got;
    if (got == 0) {
        zip_fclose(file->member);
        file->member = NULL;
    }
    return true;
}

/* How many bytes are the same in both, up to `size`. */
static size_t same_bytes(const uint8_t *these, const uint8_t *those, size_t size)
{
    enum { STRIDE = 32 };
    size_t same = 0;
    while (same + STRIDE <= size && memcmp(these + same, those + same, STRIDE) == 0)
        same += STRIDE;
    while (same < size && these[same] == those[same])
        same++;
    return same;
}

static void scan_samples(reader *source, session *file)
{
    size_t unit = (size_t)file->unit_size;
    while (file->size - file->next >= unit && source->out < source->out_end) {
        const uint8_t *bytes = file->buffer + file->next;
        size_t count =
            file->samples ? same_bytes(bytes, bytes - unit, file->size - file->next) / unit : 0;
        if (count == 0) {
            uint32_t levels = 0;
            for (int i = 0; i < source->probe_count; i++)
                levels |= (uint32_t)(bytes[file->bits[i] / 8] >> file->bits[i] % 8 & 1) << i;
            if ((levels ^ source->now.levels) & source->watched)
                reader_move_to(source, reader_time_of_sample(source, file->samples));
            source->now.levels = levels;
            count = 1;
        }
        file->next += count * unit;
        file->samples += count;
    }
}

static bool read_samples(reader *source, problem *why)
{
    session *file = source->state;
    if (file->size - file->next >= (size_t)file->unit_size) {
        scan_samples(source, file);
        return true;
    }
    if (file->member || file->chunks_begun < file->chunk_count)
        return unpack(source, file, why);
    reader_finish(source);
    source->now.time_ps = reader_time_of_sample(source, file->samples);
    return true;
}

static void attach(reader *source)
{
    session *file = source->state;
    for (int i = 0; i < source->probe_count; i++)
        file->bits[i] = source->channels.entries[source->probes[i].channel].number;
    file->next = file->size = (size_t)file->unit_size;
}

static void close_session(reader *source)
{
    session *file = source->state;
    if (file->member)
        zip_fclose(file->member);
    if (file->archive)
        zip_discard(file->archive);
    free(file);
}

bool sigrok_session_open(reader *source, problem *why)
{
    static const reader_format format = {attach, read_samples, close_session};
    session *file = source->state = calloc(1, sizeof *file);
    if (!file)
        return fail(why, "out of memory");
    source->format = &format;
    source->format_name = "sigrok session";

    int descriptor = text_as_binary(source->text, why), code;
    if (descriptor < 0)
        return false;
    file->archive = zip_fdopen(descriptor, 0, &code);
    if (!file->archive) {
        close(descriptor);
        zip_error_t error;
        zip_error_init_with_code(&error, code);
        segsim_problem_set(why, source->name, 0, "begins as a zip, but is cut off or damaged (%s)",
                           zip_error_strerror(&error));
        zip_error_fini(&error);
        return false;
    }
    if (zip_get_num_entries(file->archive, 0) > MEMBERS_MAX)
        return fail_at(why, source->name, 0, "has more members than the limit of %d", MEMBERS_MAX);
    return read_metadata(source, file, why) && check_metadata(source, file, why) &&
           check_chunks(source, file, why);
}
