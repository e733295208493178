#include "traces/channel_files.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "support/times.h"
#include "traces/analogue.h"
#include "traces/formats.h"

enum { POINTS_A_SPELL = 1 << 13 };

typedef struct channel_file {
    reader in;
    point next;
    segsim_ps offset_ps; /* of its time 0 from the capture's */
    segsim_ps changed_ps;
} channel_file;

typedef struct file_set {
    int count;
    channel_file files[CAPTURE_FILES_MAX];
} file_set;

static channel_file *file_on(const reader *source, int probe_index)
{
    file_set *set = source->state;
    return &set->files[source->probes[probe_index].channel];
}

static bool advance(channel_file *file, problem *why)
{
    if (!file->in.format->read_point(&file->in, &file->next, why))
        return false;
    if (file->next.time_ps > SEGSIM_TIME_MAX - file->offset_ps)
        return fail_at(why, file->in.name, 0,
                       "ends more than the limit of 100 days after another file begins");
    file->next.time_ps += file->offset_ps;
    return true;
}

/* A file knows its origin once it has given a point. The earliest is the capture's. */
static bool begin(reader *source, file_set *set, problem *why)
{
    for (int i = 0; i < set->count; i++) {
        if (!advance(&set->files[i], why))
            return false;
        if (i == 0 || timestamp_since(set->files[i].in.origin, source->origin) < 0)
            source->origin = set->files[i].in.origin;
    }
    source->now.time_ps = SEGSIM_NEVER;
    for (channel_file *file = set->files; file < set->files + set->count; file++) {
        file->offset_ps = timestamp_since(file->in.origin, source->origin);
        if (file->offset_ps > SEGSIM_TIME_MAX - file->next.time_ps)
            return fail_at(why, file->in.name, 0, "is not from the same capture as the others");
        file->next.time_ps += file->offset_ps;
        file->changed_ps = -1;
        source->now.time_ps = earlier(source->now.time_ps, file->next.time_ps);
        /* Voltages have a rate of their own. */
        double hertz = file->next.kind == POINT_VOLTS ? 0 : file->in.stated_hertz;
        if (hertz > 0 && (source->stated_hertz == 0 || hertz < source->stated_hertz))
            source->stated_hertz = hertz;
    }
    return true;
}

static bool take_point(reader *source, int probe_index, problem *why)
{
    channel_file *file = file_on(source, probe_index);
    const point next = file->next;
    uint32_t bit = UINT32_C(1) << probe_index;
    sample *now = &source->now;
    reader_move_to(source, next.time_ps);
    if (next.kind == POINT_VOLTS)
        return analogue_take(source, probe_index, next.volts, next.period_ps, why);
    if (next.kind == POINT_UNKNOWN) {
        now->unknown |= bit;
        return true;
    }
    uint32_t changed = (now->levels ^ (next.kind == POINT_HIGH ? bit : 0)) & bit;
    if (changed & ~now->unknown) {
        if (file->changed_ps == next.time_ps)
            return fail_at(why, file->in.name, 0, "changes twice at %s: the times have lost digits",
                           INSTANT(next.time_ps));
        file->changed_ps = next.time_ps;
    }
    now->levels ^= changed;
    now->unknown &= ~bit;
    return true;
}

/* The watched probe whose point comes next, or -1. */
static int next_probe(const reader *source)
{
    int soonest = -1;
    segsim_ps soonest_ps = SEGSIM_NEVER;
    for (uint32_t rest = source->watched; rest; rest &= rest - 1) {
        const point *next = &file_on(source, __builtin_ctz(rest))->next;
        if (next->kind != POINT_END && next->time_ps < soonest_ps) {
            soonest = __builtin_ctz(rest);
            soonest_ps = next->time_ps;
        }
    }
    return soonest;
}

static void finish(reader *source)
{
    reader_finish(source);
    for (uint32_t rest = source->watched; rest; rest &= rest - 1)
        source->now.time_ps =
            later(source->now.time_ps, file_on(source, __builtin_ctz(rest))->next.time_ps);
}

static bool read_points(reader *source, problem *why)
{
    file_set *set = source->state;
    for (int n = 0; n < POINTS_A_SPELL && source->out < source->out_end; n++) {
        int index = next_probe(source);
        if (index < 0) {
            finish(source);
            break;
        }
        if (!take_point(source, index, why) || !advance(file_on(source, index), why))
            return false;
    }
    source->bytes_read = source->bytes_total = 0;
    for (int i = 0; i < set->count; i++) {
        uint64_t read, total;
        text_progress(set->files[i].in.text, &read, &total);
        source->bytes_read += read;
        source->bytes_total += total;
    }
    return true;
}

static void close_set(reader *source)
{
    file_set *set = source->state;
    for (int i = 0; i < set->count; i++)
        reader_close(&set->files[i].in);
    free(set);
}

static span stem_of(const char *path)
{
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    return (span){name, name + strcspn(name, ".")};
}

static bool has_own_name(const file_set *set, int index)
{
    const char *name = channel_name(&set->files[index].in.channels, 0);
    for (int other = 0; other < set->count; other++)
        if (other != index && strcmp(name, channel_name(&set->files[other].in.channels, 0)) == 0)
            return false;
    return *name != '\0';
}

/* Files are named as Saleae's "digital_3.bin" and Tektronix's "F0000CH1.CSV" are, or by hand. */
static bool declare_channel(reader *source, const file_set *set, int index, problem *why)
{
    const reader *in = &set->files[index].in;
    channel entry = {.scope = NO_SCOPE, .signal = (uint32_t)index, .number = index, .width = 1};
    span name = stem_of(in->name), rest = name;
    char spelt[32];
    int number;
    if (has_own_name(set, index)) {
        name = span_of(channel_name(&in->channels, 0));
    } else if ((span_skip_past(&rest, "digital_") || span_skip_past(&rest, "analog_") ||
                span_skip_past(&rest, "CH")) &&
               span_is_number(rest, 0, 999, &number)) {
        snprintf(spelt, sizeof spelt, "%s%d",
                 rest.start[-1] != '_'   ? "CH"
                 : rest.start[-2] == 'g' ? "Analog "
                                         : "Channel ",
                 number);
        name = span_of(spelt);
        entry.number = number;
    }
    const char *limit = channels_add(&source->channels, name, entry);
    return !limit || fail_at(why, in->name, 0, "%s", limit);
}

static bool is_one_channel(const reader *in)
{
    return in->format->read_point && in->channels.count == 1;
}

static bool open_set(reader *source, const char *const *paths, int count, problem *why)
{
    static const reader_format format = {NULL, read_points, close_set, NULL};
    file_set *set = source->state = calloc(1, sizeof *set);
    if (!set)
        return fail(why, "out of memory");
    source->format = &format;
    source->separate_clocks = true;
    source->now.levels = source->now.unknown = UINT32_MAX;
    while (set->count < count) {
        int index = set->count++;
        reader *in = &set->files[index].in;
        in->given_hertz = source->given_hertz;
        if (!format_open(in, paths[index], why))
            return false;
        if (!is_one_channel(in))
            return fail_at(
                why, in->name, 0,
                "only one capture can be given, not both %s and %s; several files make one "
                "only if each has a single channel",
                paths[0], paths[index ? index : 1]);
        in->probe_count = 1;
        in->watched = in->needed = 1;
        if (in->format->attach)
            in->format->attach(in);
    }
    source->format_name = set->files->in.format_name;
    for (int i = 0; i < count; i++)
        if (!declare_channel(source, set, i, why))
            return false;
    return begin(source, set, why);
}

static bool open_files(reader *source, const char *const *paths, int count, problem *why)
{
    if (count > CAPTURE_FILES_MAX)
        return fail_at(why, source->name, 0, "comes to more files than the limit of %d",
                       CAPTURE_FILES_MAX);
    if (count > 1)
        return open_set(source, paths, count, why);
    return format_open(source, *paths, why) &&
           (!is_one_channel(source) ||
            fail_at(why, source->name, 0,
                    "has only one channel; give the file of each bus line, or their folder"));
}

static int is_channel_file(const struct dirent *entry)
{
    static const char *const patterns[] = {"digital_*.bin", "digital_*.bin.gz",
                                           "analog_*.bin",  "analog_*.bin.gz",
                                           "*.csv",         "*.csv.gz"};
    for (size_t i = 0; i < sizeof patterns / sizeof *patterns; i++)
        if (fnmatch(patterns[i], entry->d_name, FNM_CASEFOLD | FNM_PERIOD) == 0)
            return true;
    return false;
}

/* Saleae puts tables of decoded bytes beside its binary export, so that comes before any CSV. */
static bool open_entries(reader *source, struct dirent **entries, int entry_count, problem *why)
{
    char *paths[CAPTURE_FILES_MAX + 1] = {NULL};
    int count = 0;
    bool has_binary = false, whole = true;
    for (int i = 0; i < entry_count; i++)
        has_binary |= strcasestr(entries[i]->d_name, ".bin") != NULL;
    for (int i = 0; i < entry_count && count <= CAPTURE_FILES_MAX && whole; i++) {
        if (has_binary && !strcasestr(entries[i]->d_name, ".bin"))
            continue;
        whole = asprintf(&paths[count], "%s/%s", source->name, entries[i]->d_name) >= 0;
        count += whole;
    }
    bool opened = whole ? open_files(source, (const char *const *)paths, count, why)
                        : fail(why, "out of memory");
    while (count)
        free(paths[--count]);
    return opened;
}

static bool open_folder(reader *source, problem *why)
{
    struct dirent **entries;
    int count = scandir(source->name, &entries, is_channel_file, versionsort);
    if (count < 0)
        return fail_at(why, source->name, 0, "cannot be opened: %s", strerror(errno));
    bool opened = count ? open_entries(source, entries, count, why)
                        : fail_at(why, source->name, 0,
                                  "is a directory with no capture in it: it has no digital_N.bin, "
                                  "analog_N.bin or CSV");
    while (count)
        free(entries[--count]);
    free((void *)entries);
    return opened;
}

bool channel_files_open(reader *source, const capture_options *options, problem *why)
{
    const char *paths[CAPTURE_FILES_MAX] = {options->path};
    int count = 1;
    for (; count < CAPTURE_FILES_MAX && options->more_paths[count - 1]; count++)
        paths[count] = options->more_paths[count - 1];
    source->name = options->path;

    struct stat status;
    if (count == 1 && strcmp(*paths, "-") != 0 && stat(*paths, &status) == 0 &&
        S_ISDIR(status.st_mode))
        return open_folder(source, why);
    return open_files(source, paths, count, why);
}
