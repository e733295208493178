/*
 * After the magic, a version and a type come stretches of the record: one in version 0, and a
 * counted number in version 1. Each is a header, and then the times of changes in seconds (doubles)
 * or samples in volts (floats).
 *
 *     digital, 0    u32 level, begin, end, u64 count
 *     digital, 1    u32 level, rate, begin, end, u64 count
 *     analogue, 0   begin, u64 rate, u64 downsampling, u64 count
 *     analogue, 1   begin, trigger, rate, u64 downsampling, u64 count
 */
#include "traces/saleae_binary.h"

#include <math.h>
#include <stdlib.h>

#include "traces/little_endian.h"
#include "traces/stated_rate.h"

enum { DIGITAL, ANALOGUE };

typedef struct saleae_file {
    uint32_t version, type;
    uint64_t stretches_left;

    bool has_begun, high;
    double begin_s, end_s, hertz;
    uint64_t count, taken;
    bool at_begin;     /* the level that the stretch begins with is still to be given */
    segsim_ps last_ps; /* of the latest point */
} saleae_file;

static bool take_bytes(reader *source, uint8_t *bytes, size_t size, problem *why)
{
    size_t got = size;
    return text_read_bytes(source->text, bytes, &got, why) &&
           (got == size || fail_at(why, source->name, 0, "is cut off; export it again"));
}

static bool read_digital_header(reader *source, saleae_file *file, problem *why)
{
    uint8_t bytes[36];
    const uint8_t *times = bytes + (file->version ? 12 : 4);
    if (!take_bytes(source, bytes, (size_t)(times + 24 - bytes), why))
        return false;
    file->high = uint32_at(bytes);
    file->hertz = file->version ? double_at(bytes + 4) : 0;
    file->begin_s = double_at(times);
    file->end_s = double_at(times + 8);
    file->count = uint64_at(times + 16);
    file->at_begin = true;
    return true;
}

static bool read_analogue_header(reader *source, saleae_file *file, problem *why)
{
    uint8_t bytes[40];
    const uint8_t *rate = bytes + (file->version ? 16 : 8);
    if (!take_bytes(source, bytes, (size_t)(rate + 24 - bytes), why))
        return false;
    uint64_t downsampling = uint64_at(rate + 8);
    file->begin_s = double_at(bytes);
    file->hertz = file->version ? double_at(rate) : (double)uint64_at(rate);
    file->hertz = downsampling ? file->hertz / (double)downsampling : 0;
    file->count = uint64_at(rate + 16);
    return is_plausible_rate(file->hertz) ||
           fail_at(why, source->name, 0, "has no usable sample rate in its header");
}

static bool begin_stretch(reader *source, saleae_file *file, problem *why)
{
    file->stretches_left--;
    file->taken = 0;
    if (!(file->type == DIGITAL ? read_digital_header : read_analogue_header)(source, file, why))
        return false;
    if (!(fabs(file->begin_s) < 1e12))
        return fail_at(why, source->name, 0, "has no usable time of beginning in its header");
    if (is_plausible_rate(file->hertz) && (!file->has_begun || file->hertz < source->stated_hertz))
        source->stated_hertz = file->hertz;
    bool needs_origin = file->begin_s < 0 || file->begin_s > (double)SEGSIM_TIME_MAX / 1e12;
    if (!file->has_begun && needs_origin) {
        double seconds = floor(file->begin_s);
        source->origin = (timestamp){(int64_t)seconds, llround((file->begin_s - seconds) * 1e12)};
    }
    file->has_begun = true;
    return true;
}

static long double ps_since_origin(const reader *source, long double time_s)
{
    return (time_s - (long double)source->origin.seconds) * SEGSIM_S(1) -
           (long double)source->origin.ps;
}

static bool set_time(const reader *source, saleae_file *file, long double time_s, point *next,
                     problem *why)
{
    long double time_ps = roundl(ps_since_origin(source, time_s));
    if (!(time_ps <= SEGSIM_TIME_MAX))
        return fail_at(why, source->name, 0, "the time %.9Lg s is past the limit of 100 days",
                       time_s);
    if (time_ps < (long double)file->last_ps - 1) /* two roundings may differ by that */
        return fail_at(why, source->name, 0, "time runs backwards, to %.9Lg s", time_s);
    if (time_ps > (long double)file->last_ps)
        file->last_ps = (segsim_ps)time_ps;
    next->time_ps = file->last_ps;
    return true;
}

static bool read_in_stretch(reader *source, saleae_file *file, point *next, problem *why)
{
    uint8_t bytes[sizeof(double)];
    long double time_s = file->begin_s;
    if (file->type == ANALOGUE) {
        if (!take_bytes(source, bytes, sizeof(float), why))
            return false;
        *next =
            (point){.kind = POINT_VOLTS, .volts = float_at(bytes), .period_ps = 1e12 / file->hertz};
        return set_time(source, file, time_s + (long double)file->taken++ / file->hertz, next, why);
    }
    if (!file->at_begin) {
        if (!take_bytes(source, bytes, sizeof(double), why))
            return false;
        time_s = double_at(bytes);
        file->high = !file->high;
        file->taken++;
    }
    file->at_begin = false;
    next->kind = file->high ? POINT_HIGH : POINT_LOW;
    return set_time(source, file, time_s, next, why);
}

static bool read_end(reader *source, saleae_file *file, point *next, problem *why)
{
    uint8_t byte;
    size_t size = 1;
    *next = (point){.kind = POINT_END, .time_ps = file->last_ps};
    if (!text_read_bytes(source->text, &byte, &size, why))
        return false;
    if (size)
        return fail_at(why, source->name, 0, "is longer than its header says");
    bool ends_later = ps_since_origin(source, file->end_s) > (long double)file->last_ps;
    return file->type == ANALOGUE || !ends_later || set_time(source, file, file->end_s, next, why);
}

static bool read_point(reader *source, point *next, problem *why)
{
    saleae_file *file = source->state;
    while (!file->at_begin && file->taken == file->count) {
        if (!file->stretches_left)
            return read_end(source, file, next, why);
        double end_s = file->end_s;
        if (!begin_stretch(source, file, why))
            return false;
        if (file->type == DIGITAL && (file->begin_s - end_s) * file->hertz > 1.5) { /* a gap */
            next->kind = POINT_UNKNOWN;
            return set_time(source, file, end_s, next, why);
        }
    }
    return read_in_stretch(source, file, next, why);
}

static void close_file(reader *source)
{
    free(source->state);
}

bool saleae_binary_open(reader *source, problem *why)
{
    static const reader_format format = {NULL, NULL, close_file, read_point};
    saleae_file *file = source->state = calloc(1, sizeof *file);
    if (!file)
        return fail(why, "out of memory");
    source->format = &format;
    source->format_name = "Saleae binary";

    uint8_t bytes[16];
    if (!take_bytes(source, bytes, sizeof bytes, why))
        return false;
    file->version = uint32_at(bytes + 8);
    file->type = uint32_at(bytes + 12);
    if (file->version > 1 || file->type > ANALOGUE)
        return fail_at(why, source->name, 0,
                       "is from inside a Saleae session, or of an export newer than version 1; in "
                       "Logic 2, export the raw data as CSV");
    if (file->version && !take_bytes(source, bytes, sizeof(uint64_t), why))
        return false;
    file->stretches_left = file->version ? uint64_at(bytes) : 1;
    if (!file->stretches_left)
        return fail_at(why, source->name, 0, "holds no samples");

    /* The channel's name is only in the file's. */
    const char *limit =
        channels_add(&source->channels, span_of(""), (channel){.scope = NO_SCOPE, .width = 1});
    return limit ? fail(why, "%s", limit) : begin_stretch(source, file, why);
}
