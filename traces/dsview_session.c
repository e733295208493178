/*
 * A session is a zip of a `header` and, for channel n, the members "L-n/0", "L-n/1"... These hold a
 * bit for each sample, with the first in the lowest.
 */
#include "traces/dsview_session.h"

#include <stdio.h>
#include <stdlib.h>

#include "traces/little_endian.h"
#include "traces/stated_rate.h"
#include "traces/zip_archive.h"

enum { CHANNELS_HELD = 64, BLOCK_SIZE = 1 << 13, WORD_SAMPLES = 64 };

typedef struct session {
    int version, mode, block_count;
    uint64_t sample_count;
    chunk_stream channels[CHANNELS_HELD];

    /* A stretch of each probe's samples */
    uint8_t blocks[PROBES_MAX][BLOCK_SIZE];
    uint64_t first, next, end;
} session;

static const char *take_version(reader *source, span key, span value)
{
    session *file = source->state;
    if (span_is(key, "version"))
        span_is_number(value, 0, INT32_MAX, &file->version);
    return NULL;
}

static const char *take_setting(reader *source, span key, span value)
{
    session *file = source->state;
    int number;
    timestamp count;
    if (span_is(key, "samplerate")) {
        source->stated_hertz = rate_in(value);
    } else if (span_is(key, "device mode")) {
        span_is_number(value, 0, INT32_MAX, &file->mode);
    } else if (span_is(key, "total blocks")) {
        span_is_number(value, 0, INT32_MAX, &file->block_count);
    } else if (span_is(key, "total samples")) {
        if (!timestamp_from_decimal(value, UNIT_SECONDS, &count) || count.seconds < 1)
            return "total samples must be 1 or more";
        file->sample_count = (uint64_t)count.seconds;
    } else if (span_begins(key, "probe") && span_skip_past(&key, "probe")) {
        if (!span_is_number(key, 0, CHANNELS_HELD - 1, &number))
            return "a probe's number must be from 0 to the limit of 63";
        return channels_add(&source->channels, value,
                            (channel){.scope = NO_SCOPE, .number = number, .width = 1});
    }
    return NULL;
}

static bool check_header(const reader *source, const session *file, problem *why)
{
    if (file->mode != 0)
        return fail_at(why, source->name, 0,
                       "is a DSView session of an oscilloscope; in DSView, export it as CSV");
    if (file->version == 1)
        return fail_at(why, source->name, 0,
                       "is a DSView session in its first format; in DSView, export it as CSV");
    const char *cause = !source->channels.count ? "there is no probe"
                        : !file->sample_count   ? "there is no count of total samples"
                        : reader_hertz(source) <= 0
                            ? "there is no usable samplerate; give it with --sample-rate"
                            : NULL;
    return !cause || fail_in_member(source, "header", cause, why);
}

/* Some versions number the probes afresh when some are off, so they are matched by their order. */
static bool find_samples(reader *source, session *file, problem *why)
{
    channel *entries = source->channels.entries;
    uint32_t found = 0;
    for (int number = 0; number < CHANNELS_HELD && found < source->channels.count; number++) {
        chunk_stream *chunks = &file->channels[number];
        char prefix[16];
        snprintf(prefix, sizeof prefix, "L-%d/", number);
        chunks_count(source, chunks, prefix, 0);
        if (!chunks->numbered)
            continue;
        if (chunks->count < file->block_count)
            chunks->count = file->block_count;
        if (!chunks_check(source, chunks, why))
            return false;
        entries[found].number = number;
        entries[found++].signal = (uint32_t)number;
        if (chunks->size != file->channels[entries->signal].size)
            return fail_in_member(source, chunks->name, "the channels differ in length", why);
    }
    if (found < source->channels.count)
        return fail_in_member(source, "header", "it names more probes than have samples", why);

    /* A part that was saved between two cursors still states the count of the whole. */
    if (file->sample_count > 8 * file->channels[entries->signal].size)
        file->sample_count = 8 * file->channels[entries->signal].size;
    return reader_time_of_sample(source, file->sample_count) != SEGSIM_NEVER ||
           fail_at(why, source->name, 0, "the samples run past the limit of 100 days");
}

/* It reads on past the last sample, so that every checksum is checked. */
static bool unpack(reader *source, session *file, problem *why)
{
    size_t size = 0;
    for (uint32_t rest = source->watched; rest; rest &= rest - 1) {
        int index = __builtin_ctz(rest);
        uint32_t signal = source->channels.entries[source->probes[index].channel].signal;
        size = BLOCK_SIZE;
        if (!chunks_read(source, &file->channels[signal], file->blocks[index], &size, why))
            return false;
    }
    file->first = file->end;
    file->end += 8 * size;
    if (file->end > file->sample_count)
        file->end = file->sample_count;
    if (size == 0) {
        reader_finish(source);
        source->now.time_ps = reader_time_of_sample(source, file->sample_count);
    }
    return true;
}

/* Goes to the next change, or to the end of the word that `next` is in. */
static void scan_word(reader *source, session *file)
{
    size_t offset = (size_t)(file->next - file->first) / WORD_SAMPLES * sizeof(uint64_t);
    int skipped = (int)((file->next - file->first) % WORD_SAMPLES);
    uint64_t words[PROBES_MAX], differing = 0;
    for (uint32_t rest = source->watched; rest; rest &= rest - 1) {
        int index = __builtin_ctz(rest);
        uint64_t steady = -(uint64_t)(source->now.levels >> index & 1);
        words[index] = (uint64_at(file->blocks[index] + offset) ^ steady) >> skipped;
        differing |= words[index];
    }
    int same = differing ? __builtin_ctzll(differing) : WORD_SAMPLES - skipped;
    file->next += (uint64_t)same;
    if (file->next >= file->end) {
        file->next = file->end;
    } else if (differing) {
        reader_move_to(source, reader_time_of_sample(source, file->next));
        for (uint32_t rest = source->watched; rest; rest &= rest - 1)
            source->now.levels ^= (uint32_t)(words[__builtin_ctz(rest)] >> same & 1)
                                  << __builtin_ctz(rest);
    }
}

static bool read_samples(reader *source, problem *why)
{
    session *file = source->state;
    if (file->next == file->end)
        return unpack(source, file, why);
    while (file->next < file->end && source->out < source->out_end)
        scan_word(source, file);
    return true;
}

static void close_session(reader *source)
{
    session *file = source->state;
    for (int i = 0; i < CHANNELS_HELD; i++)
        chunks_close(&file->channels[i]);
    free(file);
}

bool dsview_session_open(reader *source, problem *why)
{
    static const reader_format format = {NULL, read_samples, close_session, NULL};
    session *file = source->state = calloc(1, sizeof *file);
    if (!file)
        return fail(why, "out of memory");
    source->format = &format;
    source->format_name = "DSView session";
    return zip_read_settings(source, "header", "version", take_version, why) &&
           zip_read_settings(source, "header", "header", take_setting, why) &&
           check_header(source, file, why) && find_samples(source, file, why);
}
