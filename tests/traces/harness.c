#include "tests/traces/harness.h"

#include <inttypes.h>
#include <sys/mman.h>
#include <unistd.h>

void wave_begin(wave *bus)
{
    bus->count = 1;
    bus->now_ps = 0;
    bus->begins_idle = false;
    bus->changes[0] = (capture_change){0, IDLE};
}

void wave_set(wave *bus, segsim_ps wait_ps, uint32_t lines, bool high)
{
    capture_change *last = &bus->changes[bus->count - 1];
    uint32_t levels = high ? last->levels | lines : last->levels & ~lines;
    bus->now_ps += wait_ps;
    assert_true(bus->count < WAVE_CHANGES);
    if (bus->now_ps == last->time_ps)
        last->levels = levels;
    else if (levels != last->levels)
        bus->changes[bus->count++] = (capture_change){bus->now_ps, levels};
}

static void send_bit(wave *bus, bool bit, segsim_ps step_ps)
{
    wave_set(bus, step_ps, CLK, false);
    wave_set(bus, step_ps, DIO, bit);
    wave_set(bus, step_ps, CLK, true);
}

void wave_send(wave *bus, segsim_part part, const char *frames, segsim_ps step_ps)
{
    const segsim_part_info *info = segsim_info(part);
    bool two_wire = info->bus_pins == 2;
    for (const char *at = frames; *at; at += strspn(at, " /")) {
        wave_set(bus, 3 * step_ps, two_wire ? DIO : STB, false);
        for (char *end; *at && *at != '/'; at = end + strspn(end, " ")) {
            unsigned long byte = strtoul(at, &end, 16);
            for (int bit = 0; bit < 8; bit++)
                send_bit(bus, byte >> (info->msb_first ? 7 - bit : bit) & 1, step_ps);
            if (info->has_ack)
                send_bit(bus, false, step_ps); /* the chip's ACK */
        }
        if (two_wire)
            send_bit(bus, false, step_ps);
        wave_set(bus, 2 * step_ps, two_wire ? DIO : STB, true);
    }
}

void wave_show_1234(wave *bus, segsim_part part, segsim_ps step_ps)
{
    static const char *const frames[SEGSIM_PART_END] = {
        [SEGSIM_ET6202] = "00 / 40 / c0 06 00 5b 00 4f 00 66 00 / 8f",
        [SEGSIM_ETK6207] = "00 / 40 / c0 06 00 1b 08 0f 08 26 08 / 8f",
        [SEGSIM_ET6218R] = "00 / 40 / c0 06 00 5b 00 4f 00 66 00 / 8f",
        [SEGSIM_ET1651] = "40 / c0 06 5b 4f 66 / 8f",
        [SEGSIM_ET6226] = "68 06 / 6a 5b / 6c 4f / 6e 66 / 48 11",
        [SEGSIM_TM1637] = "40 / c0 06 5b 4f 66 00 00 / 8f",
        [SEGSIM_TM1638] = "40 / c0 06 00 5b 00 4f 00 66 00 00 00 00 00 00 00 00 00 / 8f",
        [SEGSIM_TM1640] = "40 / c0 06 5b 4f 66 00 00 00 00 00 00 00 00 00 00 00 00 / 8f",
        [SEGSIM_TM1650] = "68 06 / 6a 5b / 6c 4f / 6e 66 / 48 11",
        [SEGSIM_TM1651] = "40 / c0 06 5b 4f 66 / 8f",
        [SEGSIM_TM1628] = "00 / 40 / c0 06 00 5b 00 4f 00 66 00 / 8f",
        [SEGSIM_TM1620] = "00 / 40 / c0 06 00 5b 00 4f 00 66 00 / 8f",
        [SEGSIM_PT6964] = "00 / 40 / c0 06 00 5b 00 4f 00 66 00 / 8f",
    };
    wave_begin(bus);
    wave_send(bus, part, frames[part], step_ps);
}

uint32_t wave_levels_at(const wave *bus, segsim_ps time_ps)
{
    size_t low = 0, high = bus->count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(bus->changes[middle].time_ps <= time_ps ? &low : &high) = middle;
    }
    return bus->changes[low].levels;
}

const segsim_result *wave_judge(const wave *bus, segsim_part part, segsim_ps sample_period_ps)
{
    static segsim sim;
    static segsim_result result;
    assert_null(segsim_init(&sim, &(segsim_config){.chip = part, .unknown_history = true}));
    segsim_set_sample_period(&sim, sample_period_ps, false);
    if (bus->begins_idle)
        segsim_replay_from_idle(&sim);
    for (size_t i = 0; i < bus->count; i++)
        segsim_replay(&sim, bus->changes[i].time_ps, bus->changes[i].levels);
    segsim_wait_until(&sim, bus->now_ps);
    segsim_check(&sim, &result);
    return &result;
}

static FILE *file;

FILE *new_file(void)
{
    if (file)
        fclose(file);
    file = fdopen(memfd_create("capture", 0), "w+");
    assert_non_null(file);
    return file;
}

void new_file_of(const char *text)
{
    fputs(text, new_file());
}

const char *file_path(void)
{
    static char path[32];
    fflush(file);
    snprintf(path, sizeof path, "/proc/self/fd/%d", fileno(file));
    return path;
}

char *file_bytes(size_t *size)
{
    fflush(file);
    *size = (size_t)ftell(file);
    char *bytes = calloc(1, *size + 1);
    assert_int_equal(pread(fileno(file), bytes, *size, 0), *size);
    return bytes;
}

const outcome *try_file(capture_options options)
{
    static outcome read;
    options.path = options.path ? options.path : file_path();
    options.chip = options.chip ? options.chip : SEGSIM_ET6202;
    read.bus.count = 0;
    capture *source = capture_open(&options, &read.why);
    read.ok = source != NULL;
    if (!source)
        return &read;

    const capture_info *info = capture_about(source);
    read.first_period_ps = info->sample_period_ps;
    snprintf(read.channels, sizeof read.channels, "%s,%s%s%s", info->channels[0], info->channels[1],
             info->channels[2] ? "," : "", info->channels[2] ? info->channels[2] : "");
    const capture_change *changes;
    size_t count;
    while ((read.ok = capture_read(source, &changes, &count, &read.why)) && count) {
        assert_true(read.bus.count + count <= WAVE_CHANGES);
        memcpy(read.bus.changes + read.bus.count, changes, count * sizeof *changes);
        read.bus.count += count;
    }
    read.info = *info;
    read.bus.now_ps = info->end_ps;
    read.bus.begins_idle = info->begins_idle;
    capture_close(source);
    return &read;
}

const outcome *read_file(capture_options options)
{
    const outcome *read = try_file(options);
    if (!read->ok)
        fail_msg("refused: %s", read->why.text);
    return read;
}

void expect_refusal(capture_options options, int line, const char *cause)
{
    const outcome *read = try_file(options);
    char place[100];
    const char *path = options.path ? options.path : file_path();
    if (line)
        snprintf(place, sizeof place, "%s:%d: ", path, line);
    else
        snprintf(place, sizeof place, "%s: ", path);
    if (read->ok || strncmp(read->why.text, place, strlen(place)) != 0 ||
        !strstr(read->why.text, cause))
        fail_msg("wanted %s...%s\nbut got %s", place, cause,
                 read->ok ? "no refusal" : read->why.text);
}

void expect_changes(const outcome *read, const char *changes)
{
    char seen[1000] = "";
    size_t length = 0;
    for (size_t i = 0; i < read->bus.count && length < sizeof seen - 32; i++)
        length +=
            (size_t)snprintf(seen + length, sizeof seen - length, "%s%" PRId64 ":%u", i ? " " : "",
                             read->bus.changes[i].time_ps, read->bus.changes[i].levels);
    assert_string_equal(seen, changes);
}

void expect_same_wave(const wave *seen, const wave *wanted)
{
    for (size_t i = 0; i < seen->count && i < wanted->count; i++) {
        assert_int_equal(seen->changes[i].time_ps, wanted->changes[i].time_ps);
        assert_int_equal(seen->changes[i].levels, wanted->changes[i].levels);
    }
    assert_int_equal(seen->count, wanted->count);
}

uint32_t pick(uint64_t *seed, uint32_t count)
{
    *seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)(*seed >> 33) % count;
}
