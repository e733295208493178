/* The key tables, and how long a key takes to show. */
#include <stdlib.h>
#include <string.h>

#include "conformance.h"

static int key_bytes(const segsim_config *config)
{
    return layout_of(config->chip)->key_bytes;
}

static int key_rows(const segsim_config *config)
{
    return layout_of(config->chip)->key_rows;
}

/* The keys in order, from 0: each row of the first column that the chip has, and so on. */
static int last_key(const segsim_config *config)
{
    const struct layout *layout = layout_of(config->chip);
    return (layout->last_column - layout->first_column + 1) * layout->key_rows - 1;
}

static uint64_t nth_key(const segsim_config *config, int n)
{
    int first_column = layout_of(config->chip)->first_column;
    return KEY(1 + n % key_rows(config), first_column + n / key_rows(config));
}

static const char *read_after_holding(const segsim_config *config, uint64_t keys)
{
    hold_keys(keys);
    run_for(MS(170));
    return read_keys(key_bytes(config));
}

/*
 * Each key of column `which`, from KS1. Of several bytes, only those not 00 show, as
 * "byte:value".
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

const char *keys_in_turn(const struct row *row, const segsim_config *config)
{
    char *text;
    light_blank_display(row, config);
    text = new_text();
    for (size_t n = 0; n < COUNT(row->held) && row->held[n]; n++)
        add(text, n ? ", %s" : "%s", read_after_holding(config, row->held[n]));
    return text;
}

/* The row's frames are the one command to read with. */
const char *key_by_command(const struct row *row, const segsim_config *config)
{
    light_blank_display(&(struct row){0}, config);
    hold_keys(row->held[0]);
    run_for(MS(170));
    begin_frame();
    put_byte((uint8_t)strtoul(row->frames, NULL, 16));
    return add(new_text(), "%02X", get_byte());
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

/* The last change that was timed. The next one mostly shows at the same time, or as long after. */
struct timed {
    segsim_ps shown_ps, latency_ps;
};

static bool shows_at(segsim_ps guess_ps, segsim_ps changed_ps, const struct change *change)
{
    return guess_ps > changed_ps && holds_from(guess_ps, key_shows, change);
}

/* From holding `keys` at `time_ps` until a read gives something new. It leaves no trace. */
static segsim_ps latency_ps(const segsim_config *config, uint64_t keys, segsim_ps time_ps,
                            struct timed *last)
{
    struct snapshot before = take_snapshot();
    struct change change = {.bytes = key_bytes(config)};

    strncat(change.old_read, peek_keys(change.bytes), sizeof change.old_read - 1);
    run_until(time_ps);
    hold_keys(keys);
    change.after = take_snapshot();
    if (shows_at(time_ps + last->latency_ps, time_ps, &change))
        last->shown_ps = time_ps + last->latency_ps;
    else if (!shows_at(last->shown_ps, time_ps, &change))
        last->shown_ps = bisect(time_ps, time_ps + MS(200), key_shows, &change);
    restore(&before);
    return last->latency_ps = last->shown_ps - time_ps;
}

/* When the key's strobe next ends, as a copy of the chip shows it. */
static segsim_ps strobe_end_ps(const segsim_config *config, int ks, int column)
{
    bool strobing = false;
    segsim_chip copy = *chip;
    segsim_ps time_ps = now();

    for (int steps = 0; steps < 1000 && time_ps != SEGSIM_NEVER; steps++) {
        segsim_chip_advance(&copy, time_ps = segsim_chip_next_change(&copy));
        uint32_t levels = segsim_chip_pins(&copy);
        bool active = has_registers() ? (levels >> GR(1) & 0xF) == 1U << (column - 1)
                                      : (levels >> SG(ks) & 1) != grid_level(config);
        if (strobing && !active)
            return time_ps;
        strobing = active;
    }
    return now();
}

struct span {
    segsim_ps least_ps, most_ps;
    struct timed early, late;
};

/* Takes in a change to `keys` just in time for one key's strobe, and one just too late for it. */
static void widen(struct span *span, const segsim_config *config, int ks, int column, uint64_t keys)
{
    segsim_ps end_ps = strobe_end_ps(config, ks, column);
    segsim_ps early_ps = latency_ps(config, keys, end_ps - 1, &span->early);
    segsim_ps late_ps = latency_ps(config, keys, end_ps, &span->late);
    span->least_ps = early_ps < span->least_ps ? early_ps : span->least_ps;
    span->most_ps = late_ps > span->most_ps ? late_ps : span->most_ps;
}

/* Of a press, over column `which`. */
const char *key_latency(const struct row *row, const segsim_config *config)
{
    double clock_ps = light_blank_display(row, config);
    struct span span = {.least_ps = SEGSIM_NEVER};

    for (int ks = 1; ks <= key_rows(config); ks++)
        widen(&span, config, ks, row->which, KEY(ks, row->which));
    /* The picosecond by which the key is in time is not counted. */
    return add(new_text(), "%.6g to %.6g clocks", (double)(span.least_ps - 1) / clock_ps,
               (double)span.most_ps / clock_ps);
}

/* ET6226 and TM1650: of a press or a release, over all 28 keys. */
static struct span key_response(const struct row *row, const segsim_config *config)
{
    struct span span = {.least_ps = SEGSIM_NEVER};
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
