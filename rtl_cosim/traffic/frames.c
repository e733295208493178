#include "rtl_cosim/traffic/frames.h"

#include "rtl_cosim/traffic/bus.h"

/* What a frame's length is counted from. */
typedef enum length_base { NONE, RAM, KEYS } length_base;

/* A kind of frame: a first byte, and then from `least_bytes` to `base` + `most_bytes` more. */
typedef struct frame_kind {
    unsigned weight;
    uint8_t command, command_noise; /* the noise bits are random */
    uint8_t data, data_noise;
    unsigned least_bytes;
    length_base base; /* with KEYS, the bytes are read */
    unsigned most_bytes;
} frame_kind;

/* clang-format off */
static const frame_kind addressed_kinds[] = {
    /*   command     data        bytes */
    { 2, 0x00, 0x03, 0x00, 0x00, 0, NONE, 0}, /* display mode */
    {10, 0x40, 0x04, 0x00, 0xFF, 0, NONE, 1}, /* write, at a fixed or a rising address */
    { 8, 0x42, 0x04, 0x00, 0x00, 0, KEYS, 2}, /* read keys, and past them */
    {14, 0x88, 0x07, 0x00, 0x00, 0, NONE, 0}, /* display on */
    { 2, 0x80, 0x07, 0x00, 0x00, 0, NONE, 0}, /* display off */
    { 6, 0xC0, 0x00, 0x00, 0xFF, 0, RAM,  2}, /* fill the RAM, and past it */
    {12, 0xC0, 0x0F, 0x00, 0xFF, 0, NONE, 3}, /* any address */
    { 6, 0x00, 0xFF, 0x00, 0xFF, 0, NONE, 3}, /* anything */
    {0},
};

static const frame_kind register_kinds[] = {
    /*   command     data        bytes */
    {10, 0x48, 0x00, 0x01, 0x78, 1, NONE, 1}, /* enable, in 7- or 8-segment mode */
    { 3, 0x48, 0x00, 0x04, 0x79, 1, NONE, 1}, /* sleep */
    { 2, 0x48, 0x00, 0x00, 0x78, 1, NONE, 1}, /* disable */
    { 2, 0x48, 0x00, 0x00, 0xFF, 0, NONE, 2}, /* any parameter */
    {20, 0x68, 0x06, 0x00, 0xFF, 0, NONE, 2}, /* a digit */
    { 8, 0x4F, 0x00, 0x00, 0x00, 0, KEYS, 2}, /* read the key, and past it */
    { 4, 0x49, 0x06, 0x00, 0x00, 0, KEYS, 2}, /* any of TM1650's four ways to do so */
    { 3, 0x48, 0x27, 0x00, 0xFF, 0, NONE, 2}, /* the neighbours of real commands */
    { 4, 0x00, 0xFF, 0x00, 0xFF, 0, NONE, 3}, /* anything */
    {0},
};

enum { ENABLE_BIT = 0x01 }; /* of command 48's data */

static const struct command_frames {
    const frame_kind *kinds;
    frame_kind key_trial; /* leaves the keys scanned, and the chip asleep if it can sleep */
} command_frames[] = {
    [ADDRESSED_COMMANDS] = {addressed_kinds, {0, 0x80, 0x0F, 0x00, 0x00, 0, NONE, 0}},
    [REGISTER_COMMANDS]  = {register_kinds,  {0, 0x48, 0x00, 0x04, 0x79, 1, NONE, 1}},
};
/* clang-format on */

static const frame_kind *any_kind(traffic *host)
{
    const frame_kind *chosen = command_frames[host->spec->commands].kinds;
    unsigned total = 0;
    for (const frame_kind *each = chosen; each->weight; each++)
        total += each->weight;
    for (unsigned rest = below(host, total); rest >= chosen->weight; chosen++)
        rest -= chosen->weight;
    return chosen;
}

static unsigned any_length(traffic *host, const frame_kind *kind)
{
    const int base[] = {[NONE] = 0, [RAM] = host->spec->ram_bytes, [KEYS] = host->spec->key_bytes};
    unsigned most = (unsigned)base[kind->base] + kind->most_bytes;
    return kind->least_bytes + below(host, most - kind->least_bytes + 1);
}

static uint8_t with_noise(traffic *host, uint8_t byte, uint8_t noise)
{
    return (uint8_t)(byte ^ (below(host, 256) & noise));
}

static void clock_bytes(traffic *host, const frame_kind *kind, unsigned bytes)
{
    host->clock = 0;
    clock_byte(host, with_noise(host, kind->command, kind->command_noise), false);
    for (; bytes; bytes--)
        clock_byte(host, with_noise(host, kind->data, kind->data_noise), kind->base == KEYS);
}

static void send_whole_frame(traffic *host, const frame_kind *kind)
{
    host->cut_clock = host->late_rise_clock = NO_CLOCK;
    begin_frame(host);
    clock_bytes(host, kind, any_length(host, kind));
    end_frame(host);
}

void send_any_frame(traffic *host)
{
    const frame_kind *kind = any_kind(host);
    unsigned bytes = any_length(host, kind);
    unsigned byte_clocks = host->spec->has_ack ? 9 : 8;
    bool two_wire_read = host->spec->has_ack && kind->base == KEYS;
    host->cut_clock = one_in(host, CUT_ODDS) ? below(host, byte_clocks * (bytes + 1)) : NO_CLOCK;
    /* Any clock from the command's ACK on. */
    host->late_rise_clock =
        two_wire_read && one_in(host, LATE_RISE_ODDS) ? 8 + below(host, 9 * bytes + 1) : NO_CLOCK;

    /* Only bytes that come with no START show whether the last STOP closed its frame. */
    if (!one_in(host, NO_START_ODDS))
        begin_frame(host);
    clock_bytes(host, kind, bytes);
    if (!one_in(host, NO_STOP_ODDS))
        end_frame(host);
}

void send_key_trial_frame(traffic *host)
{
    frame_kind trial = command_frames[host->spec->commands].key_trial;
    if (host->spec->keys_need_enable) {
        trial.data |= ENABLE_BIT;
        trial.data_noise &= (uint8_t)~ENABLE_BIT;
    }
    send_whole_frame(host, &trial);
}

void send_disable_frame(traffic *host)
{
    static const frame_kind disable = {.command = 0x48, .least_bytes = 1, .most_bytes = 1};
    send_whole_frame(host, &disable);
}
