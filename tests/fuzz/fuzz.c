#include "tests/fuzz/fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "traces/capture.h"

void fuzz_fail(const char *condition, const char *file, int line)
{
    fprintf(stderr, "%s:%d: not so: %s\n", file, line, condition);
    abort();
}

const char *fuzz_file(const void *bytes, size_t size)
{
    static int descriptor = -1;
    static char path[32];
    if (descriptor < 0) {
        descriptor = memfd_create("input", 0);
        snprintf(path, sizeof path, "/proc/self/fd/%d", descriptor);
    }
    require(ftruncate(descriptor, 0) == 0);
    require(size == 0 || pwrite(descriptor, bytes, size, 0) == (ssize_t)size);
    return path;
}

void require_named(const problem *why, const char *path)
{
    require(strncmp(why->text, path, strlen(path)) == 0);
    require(strlen(why->text) > strlen(path) + strlen(": "));
}

static capture_options options_for(size_t variety)
{
    static const char *const pins[][SEGSIM_BUS_PINS] = {
        {NULL}, {"0", "1", "2"}, {"clk", "tb.dio", NULL}, {"bus[0]", "bus[1]", "D2"}, {NULL},
    };
    static const double rates[] = {0, 0, 24e6};
    capture_options options = {.chip = (segsim_part)(1 + variety % (SEGSIM_PART_END - 1))};
    memcpy(options.channels, pins[variety / 5 % 5], sizeof options.channels);
    options.sample_hertz = rates[variety % 3];
    options.glitch_ps = variety % 4 == 3 ? SEGSIM_NS(20) : 0;
    options.vdd_volts = variety % 7 == 5 ? 3.3 : 0;
    options.threshold_volts = variety % 11 == 10 ? 0.9 : 0;
    return options;
}

static void require_sound_measurements(const capture *source)
{
    const capture_measurement *seen;
    for (size_t left = capture_measurements(source, &seen); left; left--, seen++) {
        require(seen->line >= 0 && seen->line < SEGSIM_BUS_PINS && seen->volts >= 0);
        require(seen->lead_ps >= 0 && seen->lag_ps >= 0 && seen->time_ps >= 0);
    }
}

void fuzz_capture(const void *bytes, size_t size, size_t variety)
{
    fuzz_capture_at(fuzz_file(bytes, size), variety);
}

void fuzz_capture_at(const char *path, size_t variety)
{
    capture_options options = options_for(variety);
    options.path = path;
    problem why = {""};
    capture *source = capture_open(&options, &why);
    if (!source) {
        require_named(&why, options.path);
        return;
    }

    const capture_info *info = capture_about(source);
    require(info->format && info->channels[SEGSIM_CLK] && info->channels[SEGSIM_DIO]);
    segsim_ps last_ps = -1, period_ps = info->sample_period_ps;
    const capture_change *changes;
    for (size_t count = 1; count;) {
        if (!capture_read(source, &changes, &count, &why)) {
            require_named(&why, options.path);
            break;
        }
        for (size_t i = 0; i < count; i++) {
            require(changes[i].time_ps > last_ps && changes[i].levels < 1 << SEGSIM_BUS_PINS);
            last_ps = changes[i].time_ps;
        }
        require_sound_measurements(source);
        require(last_ps <= info->end_ps && info->end_ps <= SEGSIM_TIME_MAX);
        require(info->sample_period_ps <= period_ps);
        period_ps = info->sample_period_ps;
        require((period_ps == 0) == (info->rate_source == CAPTURE_RATE_EXACT) && period_ps >= 0);
    }
    capture_close(source);
}
