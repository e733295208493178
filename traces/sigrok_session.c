/*
 * A session is a zip of `metadata` and of raw samples: the logic channels together in "logic-1" or
 * "logic-1-1", "-2"..., and analogue channel n as floats in "analog-1-n-1", "-2"...
 */
#include "traces/sigrok_session.h"

#include <stdio.h>
#include <stdlib.h>

#include "traces/analogue.h"
#include "traces/little_endian.h"
#include "traces/stated_rate.h"
#include "traces/zip_archive.h"

enum {
    UNIT_MAX = 128,
    LOGIC_MAX =
        8 * UNIT_MAX, /* a channel's signal is its bit, or this plus its place in `traces` */
    TRACES_MAX = 32,
    BUFFER_SIZE = 1 << 16,
    TRACE_BUFFER_SIZE = 1 << 13,
};

/* An analogue channel. */
typedef struct trace {
    chunk_stream chunks;
    uint8_t buffer[TRACE_BUFFER_SIZE];
    size_t next, size;
} trace;

typedef struct session {
    char prefix[64];
    int unit_size;
    chunk_stream logic;

    /* The sample before `next` is always kept, to compare with. */
    uint8_t buffer[UNIT_MAX + BUFFER_SIZE];
    size_t next, size;
    uint64_t samples, sample_count; /* before `next`, and in all */

    uint32_t signals[PROBES_MAX], analogue_probes;
    int trace_count;
    trace traces[TRACES_MAX];
} session;

static const char *declare_channel(reader *source, span number_text, span name, bool is_analogue)
{
    session *file = source->state;
    int number;
    if (!span_is_number(number_text, 1, LOGIC_MAX, &number))
        return "a probe's number must be from 1 to the limit of 1024";
    channel entry = {
        .scope = NO_SCOPE, .signal = (uint32_t)number - 1, .number = number - 1, .width = 1};
    if (is_analogue) {
        if (file->trace_count == TRACES_MAX)
            return "there are more analogue channels than the limit of 32";
        char prefix[32];
        snprintf(prefix, sizeof prefix, "analog-1-%d-", number);
        entry.signal = LOGIC_MAX + (uint32_t)file->trace_count;
        chunks_count(source, &file->traces[file->trace_count++].chunks, prefix, 1);
    }
    return channels_add(&source->channels, name, entry);
}

static const char *take_setting(reader *source, span key, span value)
{
    session *file = source->state;
    bool is_analogue = span_begins(key, "analog");
    if (span_is(key, "capturefile"))
        snprintf(file->prefix, sizeof file->prefix, "%.*s-", SPAN_SHOWN(value));
    else if (span_is(key, "samplerate"))
        source->stated_hertz = rate_in(value);
    else if (span_is(key, "unitsize") && !span_is_number(value, 1, UNIT_MAX, &file->unit_size))
        return "unitsize must be from 1 to the limit of 128";
    else if (is_analogue || span_begins(key, "probe"))
        return declare_channel(
            source, (span){key.start + strlen(is_analogue ? "analog" : "probe"), key.end}, value,
            is_analogue);
    return NULL;
}

static bool check_logic(reader *source, session *file, problem *why)
{
    if (!file->unit_size)
        return fail_in_member(source, "metadata", "there is no unitsize", why);
    chunks_count(source, &file->logic, file->prefix, 1);
    if (!chunks_check(source, &file->logic, why))
        return false;
    file->sample_count = file->logic.size / (unsigned)file->unit_size;
    return file->logic.size % (unsigned)file->unit_size == 0 ||
           fail_in_member(source, file->logic.name,
                          "the last sample is cut short, or unitsize is wrong", why);
}

/* Channels that were off can be named and yet have no samples. */
static bool check_channels(reader *source, session *file, problem *why)
{
    bool has_any = false;
    for (uint32_t i = 0; i < source->channels.count; i++) {
        channel *entry = &source->channels.entries[i];
        if (entry->signal < LOGIC_MAX) {
            entry->width = file->logic.size && entry->number < 8 * file->unit_size;
        } else {
            chunk_stream *chunks = &file->traces[entry->signal - LOGIC_MAX].chunks;
            entry->width = chunks->numbered;
            if (entry->width && !chunks_check(source, chunks, why))
                return false;
            if (!file->logic.size && chunks->size / sizeof(float) > file->sample_count)
                file->sample_count = chunks->size / sizeof(float);
        }
        has_any |= entry->width;
    }
    return (has_any && file->sample_count) ||
           fail_in_member(source, "metadata", "there is no channel with samples", why);
}

static bool unpack_logic(reader *source, session *file, problem *why)
{
    size_t used = file->next - (size_t)file->unit_size;
    memmove(file->buffer, file->buffer + used, file->size - used);
    file->next -= used;
    file->size -= used;
    size_t size = sizeof file->buffer - file->size;
    if (!chunks_read(source, &file->logic, file->buffer + file->size, &size, why))
        return false;
    file->size += size;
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

static uint32_t levels_in(const reader *source, const session *file, const uint8_t *bytes)
{
    uint32_t levels = source->now.levels & file->analogue_probes;
    for (int i = 0; i < source->probe_count; i++)
        if (file->signals[i] < LOGIC_MAX)
            levels |= (uint32_t)(bytes[file->signals[i] / 8] >> file->signals[i] % 8 & 1) << i;
    return levels;
}

static void scan_logic(reader *source, session *file)
{
    size_t unit = (size_t)file->unit_size;
    while (file->size - file->next >= unit && source->out < source->out_end) {
        const uint8_t *bytes = file->buffer + file->next;
        size_t count =
            file->samples ? same_bytes(bytes, bytes - unit, file->size - file->next) / unit : 0;
        if (count == 0) {
            uint32_t levels = levels_in(source, file, bytes);
            if ((levels ^ source->now.levels) & source->watched)
                reader_move_to(source, reader_time_of_sample(source, file->samples));
            source->now.levels = levels;
            count = 1;
        }
        file->next += count * unit;
        file->samples += count;
    }
}

static bool take_voltage(reader *source, session *file, int probe_index, problem *why)
{
    trace *line = &file->traces[file->signals[probe_index] - LOGIC_MAX];
    if (line->size - line->next < sizeof(float)) {
        line->next = 0;
        line->size = sizeof line->buffer;
        if (!chunks_read(source, &line->chunks, line->buffer, &line->size, why))
            return false;
        if (line->size < sizeof(float))
            return true;
    }
    line->next += sizeof(float);
    return analogue_take(source, probe_index, float_at(line->buffer + line->next - sizeof(float)),
                         (double)SEGSIM_S(1) / reader_hertz(source), why);
}

/* With voltages, no sample can be skipped. */
static bool scan_all(reader *source, session *file, problem *why)
{
    size_t unit = (size_t)file->unit_size;
    for (int n = 0; n < TRACE_BUFFER_SIZE && file->samples < file->sample_count &&
                    file->size - file->next >= unit && source->out < source->out_end;
         n++) {
        reader_move_to(source, reader_time_of_sample(source, file->samples++));
        source->now.levels = levels_in(source, file, file->buffer + file->next);
        file->next += unit;
        for (uint32_t rest = file->analogue_probes & source->watched; rest; rest &= rest - 1)
            if (!take_voltage(source, file, __builtin_ctz(rest), why))
                return false;
    }
    return true;
}

static bool read_samples(reader *source, problem *why)
{
    session *file = source->state;
    bool at_end = file->samples == file->sample_count;
    /* At the end this reads nothing, but has the last chunk's checksum checked. */
    if (file->size - file->next < (size_t)file->unit_size && !unpack_logic(source, file, why))
        return false;
    if (at_end) {
        reader_finish(source);
        source->now.time_ps = reader_time_of_sample(source, file->samples);
    } else if (!file->unit_size || (file->analogue_probes & source->watched)) {
        return scan_all(source, file, why);
    } else {
        scan_logic(source, file);
    }
    return true;
}

static void attach(reader *source)
{
    session *file = source->state;
    for (int i = 0; i < source->probe_count; i++) {
        file->signals[i] = source->channels.entries[source->probes[i].channel].signal;
        file->analogue_probes |= (uint32_t)(file->signals[i] >= LOGIC_MAX) << i;
    }
    source->now.unknown = file->analogue_probes;
    file->next = file->size = (size_t)file->unit_size;
}

static void close_session(reader *source)
{
    session *file = source->state;
    chunks_close(&file->logic);
    for (int i = 0; i < file->trace_count; i++)
        chunks_close(&file->traces[i].chunks);
    free(file);
}

bool sigrok_session_open(reader *source, problem *why)
{
    static const reader_format format = {attach, read_samples, close_session, NULL};
    session *file = source->state = calloc(1, sizeof *file);
    if (!file)
        return fail(why, "out of memory");
    source->format = &format;
    source->format_name = "sigrok session";

    if (!zip_read_settings(source, "metadata", "device 1", take_setting, why))
        return false;
    if (reader_hertz(source) <= 0)
        return fail_in_member(source, "metadata",
                              "there is no usable samplerate; give it with --sample-rate", why);
    if (!file->prefix[0])
        file->unit_size = 0;
    else if (!check_logic(source, file, why))
        return false;
    return check_channels(source, file, why) &&
           (reader_time_of_sample(source, file->sample_count) != SEGSIM_NEVER ||
            fail_at(why, source->name, 0, "the samples run past the limit of 100 days"));
}
