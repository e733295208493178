#include "traffic.h"

/* clang-format off */
#define STB(pulse_ns, wait_ns) .has_stb = true, .pulse = (pulse_ns), .setup = 100, .hold = 100,  \
                  .read_wait = (wait_ns), .gap = 1000, .trail = 1000, .output_delay = 300
#define TWO_WIRES .pulse = 400, .setup = 100, .hold = 100, .read_wait = 1000, .trail = 100,      \
                  .output_delay = 300
#define LIKE_I2C  .has_ack = true, .msb_first = true, .has_registers = true, .ram_bytes = 4,     \
                  .key_bytes = 1, .pulse = 100, .setup = 30, .hold = 10, .cycle = 250,           \
                  .gap = 100, .lead = 100, .trail = 100, .output_delay = 40

static const struct bus_spec specs[] = {
    {SEGSIM_ET6202,  STB(400, 1000), .modes = 4, .ram_bytes = 14, .key_bytes = 5},
    {SEGSIM_ETK6207, STB(400, 1000), .modes = 4, .ram_bytes = 14, .key_bytes = 3},
    {SEGSIM_ET6218R, STB(400, 1000), .modes = 2, .ram_bytes = 10, .key_bytes = 4},
    {SEGSIM_ET1651,  .has_ack = true, .ram_bytes = 4, .key_bytes = 1, TWO_WIRES, .cycle = 2500},
    {SEGSIM_ET6226,  LIKE_I2C},
    {SEGSIM_TM1637,  .has_ack = true, .ram_bytes = 6, .key_bytes = 1, TWO_WIRES, .cycle = 2000,
                     .read_cycle = 4000},
    {SEGSIM_TM1638,  STB(400, 1000), .cycle = 1000, .ram_bytes = 16, .key_bytes = 4},
    {SEGSIM_TM1640,  .ram_bytes = 16, TWO_WIRES, .cycle = 1000},
    {SEGSIM_TM1650,  LIKE_I2C},
    {SEGSIM_TM1651,  .has_ack = true, .ram_bytes = 4, .key_bytes = 1, TWO_WIRES, .cycle = 2000,
                     .read_cycle = 4000},
    {SEGSIM_TM1628,  STB(500, 2000), .cycle = 1000, .modes = 4, .ram_bytes = 14, .key_bytes = 5},
    {SEGSIM_TM1620,  STB(500, 0), .cycle = 1000, .modes = 3, .ram_bytes = 12},
    {SEGSIM_PT6964,  STB(400, 1000), .modes = 4, .ram_bytes = 14, .key_bytes = 5},
};
/* clang-format on */

_Static_assert(sizeof specs / sizeof *specs == SEGSIM_PART_END - 1, "a part has no row");

const struct bus_spec *bus_spec_of(segsim_part part)
{
    return &specs[part - 1];
}

struct host {
    struct waveform *wave;
    const struct bus_spec *spec;
    struct slack slack;
    uint64_t seed;
    bool idles_low;
    struct event lines[SEGSIM_BUS_PINS]; /* the latest change of each */
    segsim_ps rise_ps;
    segsim_ps fall_ps;     /* the soonest that CLK may next fall */
    segsim_ps dio_free_ps; /* and that the chip is sure to have let go of DIO after that */
};

static segsim_ps latest(segsim_ps a, segsim_ps b)
{
    return a > b ? a : b;
}

/* Edges with no limit between them still need an order. */
static segsim_ps at_least(struct host *host, int limit_ns)
{
    int more_ns = pick(&host->seed, 2) ? pick(&host->seed, host->slack.most_ns + 1) : 0;
    return SEGSIM_NS((limit_ns ? limit_ns : 1) + host->slack.least_ns + more_ns);
}

static void set(struct host *host, segsim_ps time_ps, segsim_pin line, bool high, bool released)
{
    struct event *last = &host->lines[line];
    if (last->high == high && last->released == released)
        return;
    *last = (struct event){time_ps, line, high, released};
    waveform_add(host->wave, *last);
}

enum turn { SEND_0, SEND_1, LET_GO, READ };

static void clock_once(struct host *host, enum turn turn)
{
    const struct bus_spec *spec = host->spec;
    segsim_ps fall_ps = host->fall_ps, dio_ps = fall_ps, ready_ps = fall_ps;

    int cycle = turn == READ && spec->read_cycle ? spec->read_cycle : spec->cycle;

    set(host, fall_ps, SEGSIM_CLK, false, false);
    if (turn <= SEND_1) {
        dio_ps += host->dio_free_ps;
        ready_ps = dio_ps + at_least(host, spec->setup);
    } else {
        /* Even a wire that rises within 1 ns takes that long. */
        ready_ps += at_least(host, spec->output_delay + 1);
    }
    segsim_ps rise_ps = latest(latest(ready_ps, fall_ps + at_least(host, spec->pulse)),
                               host->rise_ps + at_least(host, cycle));
    if (turn <= SEND_1 && pick(&host->seed, 2))
        dio_ps += rise_ps - ready_ps;
    set(host, dio_ps, SEGSIM_DIO, turn != SEND_0, turn >= LET_GO);
    if (turn == READ)
        waveform_add(host->wave, (struct event){rise_ps, HOST_READS, false, false});
    set(host, rise_ps, SEGSIM_CLK, true, false);

    host->rise_ps = rise_ps;
    host->fall_ps = rise_ps + at_least(host, spec->pulse);
    host->dio_free_ps = turn >= LET_GO ? SEGSIM_NS(spec->output_delay) : 0;
}

static void begin_frame(struct host *host)
{
    segsim_pin line = host->spec->has_stb ? SEGSIM_STB : SEGSIM_DIO;
    segsim_ps start_ps = host->lines[line].time_ps + at_least(host, host->spec->gap);
    set(host, start_ps, line, false, false);
    host->fall_ps = latest(host->fall_ps, start_ps + at_least(host, host->spec->lead));
    host->dio_free_ps = 0;
}

static void end_frame(struct host *host)
{
    const struct bus_spec *spec = host->spec;
    if (!spec->has_stb)
        clock_once(host, SEND_0);
    segsim_ps end_ps = host->rise_ps + at_least(host, spec->trail);
    if (host->idles_low) {
        set(host, host->fall_ps, SEGSIM_CLK, false, false);
        end_ps = latest(end_ps, host->fall_ps);
    }
    set(host, end_ps, spec->has_stb ? SEGSIM_STB : SEGSIM_DIO, true, false);
}

static void send_byte(struct host *host, int byte)
{
    for (int bit = 0; bit < 8; bit++)
        clock_once(host, byte >> (host->spec->msb_first ? 7 - bit : bit) & 1 ? SEND_1 : SEND_0);
    if (host->spec->has_ack)
        clock_once(host, LET_GO);
}

static void send_frame(struct host *host, int command, const uint8_t *data, int count)
{
    begin_frame(host);
    send_byte(host, command);
    for (int n = 0; n < count; n++)
        send_byte(host, data[n]);
    end_frame(host);
}

static void read_keys(struct host *host)
{
    const struct bus_spec *spec = host->spec;
    begin_frame(host);
    send_byte(host, spec->has_registers ? 0x4F : 0x42);
    host->fall_ps = latest(host->fall_ps, host->rise_ps + at_least(host, spec->read_wait));
    for (int bytes = 1 + pick(&host->seed, spec->key_bytes); bytes > 0; bytes--)
        for (int clock = 0; clock < (spec->has_stb ? 8 : 9); clock++)
            clock_once(host, clock < 8 ? READ : LET_GO);
    end_frame(host);
}

static void write_ram(struct host *host, int grids)
{
    const struct bus_spec *spec = host->spec;
    int size = spec->has_stb ? 2 : 1;
    uint8_t ram[32] = {0};

    /* Every part has SG1 to SG6. */
    for (int address = 0; address < grids * size; address += size)
        ram[address] = (uint8_t)pick(&host->seed, 0x40);
    if (spec->has_registers) {
        for (int grid = 0; grid < grids; grid++)
            send_frame(host, 0x68 + 2 * grid, &ram[grid], 1);
        return;
    }
    int split = pick(&host->seed, grids * size);
    send_frame(host, 0x40, NULL, 0);
    send_frame(host, 0xC0, ram, split);
    if (pick(&host->seed, 2)) {
        send_frame(host, 0xC0 + split, ram + split, grids * size - split);
        return;
    }
    send_frame(host, 0x44, NULL, 0);
    for (int address = split; address < grids * size; address++)
        send_frame(host, 0xC0 + address, &ram[address], 1);
}

static uint64_t pick_key(struct host *host)
{
    uint64_t keys = segsim_info(host->spec->part)->keys, key = 0;
    while (keys && !(key & keys))
        key = UINT64_C(1) << pick(&host->seed, 64);
    return key;
}

void traffic_make(struct waveform *wave, segsim_part part, struct slack slack, uint64_t seed)
{
    const struct bus_spec *spec = bus_spec_of(part);
    struct host host = {.wave = wave, .spec = spec, .slack = slack, .seed = seed};
    segsim_pin framing = spec->has_stb ? SEGSIM_STB : SEGSIM_DIO;

    wave->spec = spec;
    wave->count = 0;
    wave->keys = pick_key(&host);
    host.idles_low = spec->has_stb && pick(&host.seed, 2);
    for (int line = 0; line < SEGSIM_BUS_PINS; line++)
        host.lines[line] = (struct event){SEGSIM_MS(200), line, true, false};

    int mode = spec->modes ? pick(&host.seed, spec->modes) : 0, level = pick(&host.seed, 8);
    if (spec->modes)
        send_frame(&host, mode, NULL, 0);
    write_ram(&host, spec->modes ? 4 + mode : spec->ram_bytes / (spec->has_stb ? 2 : 1));
    if (spec->has_registers)
        send_frame(&host, 0x48, &(uint8_t){(uint8_t)(level << 4 | 1)}, 1);
    else
        send_frame(&host, 0x88 + level, NULL, 0);

    /* Long enough for the key to be scanned. */
    host.lines[framing].time_ps += SEGSIM_MS(100);
    if (spec->key_bytes)
        read_keys(&host);
    if (!spec->has_registers)
        send_frame(&host, 0x40, NULL, 0);
    send_frame(&host, spec->has_registers ? 0x68 : 0xC0,
               &(uint8_t){(uint8_t)pick(&host.seed, 0x40)}, 1);
}
