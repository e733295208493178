/* The key tables, and how long a key takes to show. */
#include <string.h>

#include "conformance.h"

static int key_bytes(const segsim_config *config)
{
    static const int bytes[] = {[SEGSIM_ET6202] = 5,
                                [SEGSIM_ETK6207] = 3,
                                [SEGSIM_ET6218R] = 4,
                                [SEGSIM_ET1651] = 1,
                                [SEGSIM_ET6226] = 1};
    return bytes[config->chip];
}

static int key_rows(const segsim_config *config)
{
    return config->chip == SEGSIM_ET6202 ? 10 : config->chip == SEGSIM_ETK6207 ? 6 : 7;
}

/* The keys in order, from 0: each row of the first column that the chip has, and so on. */
static int last_key(const segsim_config *config)
{
    int columns = config->chip == SEGSIM_ET6226 ? 4 : config->chip == SEGSIM_ET6202 ? 2 : 1;
    return columns * key_rows(config) - 1;
}

static uint64_t nth_key(const segsim_config *config, int n)
{
    int first_column = config->chip == SEGSIM_ETK6207 ? 2 : 1;
    return KEY(1 + n % key_rows(config), first_column + n / key_rows(config));
}

static const char *read_after_holding(const segsim_config *config, uint64_t keys)
{
    hold_keys(keys);
    run_for(MS(170));
    return read_keys(key_bytes(config));
}

/* Each key of column `which`, from KS1. Of several bytes, only those not 00 show, as "byte:value".
 */
const char *key_codes(const struct row *row, const segsim_config *config)
{
    char *text;
    light_blank_display(row, config);
    text = new_text();
    for (int ks = 1; ks <= key_rows(config); ks++) {
        const char *bytes = read_after_holding(config, KEY(ks, row->which));
        for (size_t n = 0; n < (size_t)key_bytes(config); n++)
            if (key_bytes(config) == 1)
                add(text, " %s", bytes);
            else if (strncmp(bytes + 3 * n, "00", 2) != 0)
                add(text, " %zu:%.2s", n + 1, bytes + 3 * n);
    }
    return text + (*text == ' ');
}

const char *no_key(const struct row *row, const segsim_config *config)
{
    light_blank_display(row, config);
    return read_after_holding(config, 0);
}

const char *key_pair(const struct row *row, const segsim_config *config)
{
    char *text;
    light_blank_display(row, config);
    text = new_text();
    for (int gr = 1; gr <= 4; gr++)
        add(text, " %s", read_after_holding(config, KEY(1, gr) | KEY(2, gr)));
    return text + 1;
}

/* Each key of column `which`, from KS1. */
const char *key_release(const struct row *row, const segsim_config *config)
{
    char *text;
    light_blank_display(row, config);
    text = new_text();
    for (int ks = 1; ks <= 7; ks++) {
        hold_keys(KEY(ks, row->which));
        run_for(MS(170));
        add(text, " %s", read_after_holding(config, 0));
    }
    return text + 1;
}

static const char *key_scanned(const struct row *row, const segsim_config *config, int n)
{
    set_up(BARE_CHIP, row, config);
    const char *before = read_keys(key_bytes(config));
    const char *after = read_after_holding(config, nth_key(config, n));
    return strcmp(before, after) != 0 ? "scanned" : "not scanned";
}

const char *keys_scanned(const struct row *row, const segsim_config *config)
{
    return on_each(0, last_key(config), key_scanned, row, config);
}

/* DP/KP before a press, after it, and after the key has been read. */
static const char *point_pin_levels(const struct row *row, const segsim_config *config, int n)
{
    static const char *const levels[] = {"low", "high"};
    set_up(BARE_CHIP, row, config);
    bool before = pin(SG(8));
    hold_keys(nth_key(config, n));
    run_for(MS(200));
    bool pressed = pin(SG(8));
    read_keys(1);
    return add(new_text(), "%s, %s, %s", levels[before], levels[pressed], levels[pin(SG(8))]);
}

const char *point_pin(const struct row *row, const segsim_config *config)
{
    return on_each(0, last_key(config), point_pin_levels, row, config);
}

/*
 * A sleeping chip scans its keys and lights nothing. Awake, it lights its grids if it is enabled,
 * and if not it stops the scan.
 */
static bool wakes(const struct row *row, const segsim_config *config, uint64_t keys)
{
    bool scanned = false, lit = false;
    set_up(BARE_CHIP, row, config);
    hold_keys(keys);
    run_for(MS(170));
    hold_keys(0);
    for (segsim_ps end_ps = now() + MS(90); step(end_ps);) {
        int grids_high = __builtin_popcount(pins() >> GR(1) & 0xF);
        scanned |= grids_high == 1;
        lit |= grids_high == 3;
    }
    return lit || !scanned;
}

/* Of the keys in column `which`. */
const char *waking_keys(const struct row *row, const segsim_config *config)
{
    char *text = new_text();
    for (int ks = 1; ks <= 7; ks++)
        if (wakes(row, config, KEY(ks, row->which)))
            add(text, *text ? " KS%d" : "KS%d", ks);
    return text;
}

/* The columns on which KS1 and KS2 together wake the chip. */
const char *waking_pairs(const struct row *row, const segsim_config *config)
{
    char *text = new_text();
    for (int gr = 1; gr <= 4; gr++)
        if (wakes(row, config, KEY(1, gr) | KEY(2, gr)))
            add(text, *text ? " GR%d" : "GR%d", gr);
    return text;
}

struct change {
    int bytes;
    char old_read[16];
    struct snapshot after;
};

static bool key_shows(segsim_ps time_ps, const void *context)
{
    const struct change *change = context;
    restore(&change->after);
    run_until(time_ps);
    return strcmp(peek_keys(change->bytes), change->old_read) != 0;
}

/* From holding `keys` at `time_ps` until a read gives something new. It leaves no trace. */
static segsim_ps latency_ps(const segsim_config *config, uint64_t keys, segsim_ps time_ps)
{
    struct snapshot before = take_snapshot();
    struct change change = {.bytes = key_bytes(config)};

    strncat(change.old_read, peek_keys(change.bytes), sizeof change.old_read - 1);
    run_until(time_ps);
    hold_keys(keys);
    change.after = take_snapshot();
    segsim_ps shown_ps = bisect(time_ps, time_ps + MS(200), key_shows, &change);
    restore(&before);
    return shown_ps - time_ps;
}

/* When the key's strobe next ends, as a copy of the chip shows it. */
static segsim_ps strobe_end_ps(const segsim_config *config, int ks, int column)
{
    bool et6226 = config->chip == SEGSIM_ET6226, strobing = false;
    segsim_chip copy = *chip;
    segsim_ps time_ps = now();

    for (int steps = 0; steps < 1000 && time_ps != SEGSIM_NEVER; steps++) {
        segsim_chip_advance(&copy, time_ps = segsim_chip_next_change(&copy));
        uint32_t levels = segsim_chip_pins(&copy);
        bool active = et6226 ? (levels >> GR(1) & 0xF) == 1U << (column - 1)
                             : (levels >> SG(ks) & 1) != grid_level(config);
        if (strobing && !active)
            return time_ps;
        strobing = active;
    }
    return now();
}

struct span {
    segsim_ps least_ps, most_ps;
};

/* Takes in a change to `keys` just in time for one key's strobe, and one just too late for it. */
static void widen(struct span *span, const segsim_config *config, int ks, int column, uint64_t keys)
{
    segsim_ps end_ps = strobe_end_ps(config, ks, column);
    segsim_ps early_ps = latency_ps(config, keys, end_ps - 1);
    segsim_ps late_ps = latency_ps(config, keys, end_ps);
    span->least_ps = early_ps < span->least_ps ? early_ps : span->least_ps;
    span->most_ps = late_ps > span->most_ps ? late_ps : span->most_ps;
}

/* Of a press, over column `which`. */
const char *key_latency(const struct row *row, const segsim_config *config)
{
    double clock_ps = light_blank_display(row, config);
    struct span span = {SEGSIM_NEVER, 0};

    for (int ks = 1; ks <= key_rows(config); ks++)
        widen(&span, config, ks, row->which, KEY(ks, row->which));
    return add(new_text(), "%.6g to %.6g clocks", (double)span.least_ps / clock_ps,
               (double)span.most_ps / clock_ps);
}

/* ET6226: of a press or a release, over all 28 keys. */
static struct span key_response(const struct row *row, const segsim_config *config)
{
    struct span span = {SEGSIM_NEVER, 0};
    light_blank_display(row, config);
    for (int gr = 1; gr <= 4; gr++)
        for (int ks = 1; ks <= 7; ks++) {
            read_after_holding(config, row->which == RELEASE ? KEY(ks, gr) : 0);
            widen(&span, config, ks, gr, row->which == RELEASE ? 0 : KEY(ks, gr));
        }
    return span;
}

const char *shortest_response(const struct row *row, const segsim_config *config)
{
    return add(new_text(), "%.3f", (double)key_response(row, config).least_ps / 1e9);
}

const char *longest_response(const struct row *row, const segsim_config *config)
{
    return add(new_text(), "%.3f", (double)key_response(row, config).most_ps / 1e9);
}
