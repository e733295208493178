/*
 * The bus timing limits. A row names two kinds of edge. Wherever they follow each other in some
 * slow, legal traffic, that one time is shortened and every other is left as it was.
 */
#include <string.h>

#include "conformance.h"

enum { KEY_BYTE = -1 };

/* A row's time runs across none of these edges, unless the row says so. */
enum { CROSSINGS = FALL | IDLE_FALL | IDLE_RISE | STB_FALL | STB_RISE | START | RESTART | STOP };

struct edge {
    const char *changes; /* for play() */
    unsigned kinds;
    segsim_ps time_ps; /* into the traffic */
};

struct traffic {
    struct edge edges[300];
    int count;
    segsim_ps end_ps;
    bool clk, dio; /* where they were left */
};

static void add_edge(struct traffic *traffic, segsim_ps wait_ps, const char *changes,
                     unsigned kinds)
{
    traffic->end_ps += wait_ps;
    traffic->edges[traffic->count++] = (struct edge){changes, kinds, traffic->end_ps};
    if (changes[0] == 'c')
        traffic->clk = changes[1] == '1';
}

static void add_data(struct traffic *traffic, segsim_ps wait_ps, bool level, unsigned kinds)
{
    add_edge(traffic, wait_ps, level ? "d1" : "d0", level != traffic->dio ? kinds : 0);
    traffic->dio = level;
}

/* The data comes where the shortest legal low has room for both an ACK's end and the setup. */
static void add_host_clock(struct traffic *traffic, bool level, unsigned kinds)
{
    segsim_ps setup_ps = has_registers() ? US(3) : NS(1500);
    add_data(traffic, US(6) - setup_ps, level, DATA_SET);
    add_edge(traffic, setup_ps, "c1", kinds);
    if (has_three_wires())
        add_data(traffic, US(3), !level, DATA_GONE);
}

/*
 * On two wires a byte's second clock comes late, so that the mean rate differs from each
 * clock's.
 */
static void add_fall(struct traffic *traffic, const char *changes)
{
    unsigned last = traffic->edges[traffic->count - 1].kinds;
    segsim_ps wait_ps = last & DATA_GONE                          ? US(3)
                        : last & FIRST_RISE && !has_three_wires() ? US(8)
                                                                  : US(6);
    if (traffic->clk)
        add_edge(traffic, wait_ps, changes, FALL);
}

static void add_chip_clock(struct traffic *traffic, unsigned kinds)
{
    add_fall(traffic, "c0dz");
    add_edge(traffic, US(6), "c1", kinds);
    traffic->dio = true; /* once the chip has let go */
}

static void add_byte(struct traffic *traffic, int byte)
{
    unsigned last = byte == read_command() ? READ_RISE : RISE;
    for (int clock = 0; clock < 8; clock++) {
        unsigned kinds = clock == 7 && has_three_wires() ? last : RISE;
        kinds |= clock == 0 ? FIRST_RISE : clock == 7 ? EIGHTH_RISE : 0;
        kinds |= byte == KEY_BYTE && clock > 0 ? KEY_RISE : OTHER_RISE;
        if (byte == KEY_BYTE) {
            add_chip_clock(traffic, kinds);
            continue;
        }
        add_fall(traffic, "c0");
        add_host_clock(traffic, byte >> (has_registers() ? 7 - clock : clock) & 1,
                       HOST_RISE | kinds);
    }
    if (has_ack())
        add_chip_clock(traffic, OTHER_RISE | (has_registers() ? RISE : last));
}

static void add_idle_clock(struct traffic *traffic)
{
    add_edge(traffic, US(6), "c0", IDLE_FALL);
    add_edge(traffic, US(6), "c1", IDLE_RISE);
}

/*
 * `C0 3F 00` and a key read with CLK idling high, then `40` with CLK idling low. A part with no
 * keys gets `C0` for the read command, and takes the released line for data.
 */
static void add_three_wire_frames(struct traffic *traffic)
{
    add_edge(traffic, US(6), "s0", STB_FALL);
    add_byte(traffic, 0xC0);
    add_byte(traffic, 0x3F);
    add_byte(traffic, 0x00);
    add_edge(traffic, US(6), "s1", STB_RISE);

    add_edge(traffic, US(6), "s0", STB_FALL);
    add_byte(traffic, layout_of(host.part)->key_bytes ? read_command() : 0xC0);
    add_byte(traffic, KEY_BYTE);
    add_edge(traffic, US(6), "s1", STB_RISE);

    add_data(traffic, US(6), false, 0); /* early, so that the first low has no setup in it */
    add_edge(traffic, US(6), "c0", IDLE_FALL);
    add_edge(traffic, US(6), "s0", STB_FALL);
    add_byte(traffic, 0x40);
    add_fall(traffic, "c0");
    add_edge(traffic, US(6), "s1", STB_RISE);
    add_edge(traffic, US(6), "c1", IDLE_RISE);
}

static void add_two_wire_frame(struct traffic *traffic, int command, int data, unsigned ending)
{
    if (!(traffic->edges[traffic->count - 1].kinds & RESTART))
        add_data(traffic, US(6), false, START);
    add_byte(traffic, command);
    add_byte(traffic, data);
    add_fall(traffic, "c0");
    add_host_clock(traffic, ending == RESTART,
                   RISE | OTHER_RISE | (data == KEY_BYTE ? 0 : HOST_RISE));
    add_data(traffic, US(6), ending == STOP, ending);
}

/* With no ACK, the STOP may come in the clock of a last bit that is 0. */
static void add_early_stop_frame(struct traffic *traffic)
{
    add_data(traffic, US(6), false, START);
    add_byte(traffic, 0xC0);
    add_byte(traffic, 0x55);
    add_data(traffic, US(6), true, STOP);
}

/* A repeated START is a warning in itself, so the traffic has one only for a row that names it. */
static void build_traffic(struct traffic *traffic, const struct row *row)
{
    int digit = has_registers() ? 0x68 : 0xC0;
    *traffic = (struct traffic){.dio = true};
    add_idle_clock(traffic);
    if (has_three_wires()) {
        add_three_wire_frames(traffic);
        return;
    }
    add_two_wire_frame(traffic, digit, 0xAA, (row->from | row->to) & RESTART ? RESTART : STOP);
    add_two_wire_frame(traffic, digit, 0x55, STOP);
    if (has_ack()) {
        add_two_wire_frame(traffic, read_command(), KEY_BYTE, STOP);
    } else {
        add_idle_clock(traffic);
        add_early_stop_frame(traffic);
    }
    add_idle_clock(traffic);
}

/* The edge that ends the row's time if edge `from` begins it, or else 0. */
static int find_end(const struct traffic *traffic, const struct row *row, int from)
{
    unsigned crossed = 0;
    if (!(traffic->edges[from].kinds & row->from))
        return 0;
    for (int to = from + 1; to < traffic->count; to++) {
        unsigned kinds = traffic->edges[to].kinds;
        if (kinds & row->to)
            return crossed == row->across ? to : 0;
        if (kinds & row->from)
            break;
        crossed |= kinds & CROSSINGS;
    }
    return 0;
}

struct trial {
    segsim_rule rule;
    struct traffic traffic;
    int from, to;
    segsim_ps start_ps; /* of the traffic */
    int played;         /* the edges up to `from`, which every trial there shares */
    segsim board;       /* as those leave it */
    struct host host;
};

static void play_up_to_start(struct trial *trial)
{
    *sim = trial->board;
    host = trial->host;
    for (; trial->played <= trial->from; trial->played++) {
        const struct edge *edge = &trial->traffic.edges[trial->played];
        run_until(trial->start_ps + edge->time_ps);
        play(edge->changes);
    }
    trial->board = *sim;
    trial->host = host;
}

/* Edges inside the shortened time keep their places in proportion. */
static bool time_is_legal(segsim_ps time_ps, const void *context)
{
    const struct trial *trial = context;
    const struct edge *edges = trial->traffic.edges;
    segsim_ps from_ps = edges[trial->from].time_ps, usual_ps = edges[trial->to].time_ps - from_ps;

    *sim = trial->board;
    host = trial->host;
    for (int n = trial->played; n < trial->traffic.count; n++) {
        segsim_ps at_ps = edges[n].time_ps;
        if (n >= trial->to)
            at_ps -= usual_ps - time_ps;
        else
            at_ps = from_ps + (at_ps - from_ps) * time_ps / usual_ps;
        run_until(trial->start_ps + at_ps);
        play(edges[n].changes);
    }
    return !segsim_found(verdict(), trial->rule);
}

/* Words for a limit, with all that is found at it; NULL if it is not the limit. */
static const char *try_limit(const struct trial *trial, segsim_ps limit_ps)
{
    if (limit_ps == 0 || time_is_legal(limit_ps - 1, trial) || verdict()->ok ||
        !time_is_legal(limit_ps, trial))
        return NULL;
    const char *others = finding_names();
    return add(new_text(), "%s%s%s", duration(limit_ps), *others ? ", with " : "", others);
}

const char *shortest_legal_time(const struct row *row, const segsim_config *config)
{
    static struct trial trial;
    const char *seen = "no such edges";
    segsim_ps limit_ps = 0;

    /* The wires are quick, so that the chip's own bits are in time for the quickest clock. */
    segsim_config quick = *config;
    quick.capacitance_pf = 0.1;

    /* With no LEDs fitted, the traffic may set any bits without an over-current. */
    static const segsim_board no_leds;
    quick.board = &no_leds;
    set_up(BOARD, row, &quick);
    fill_ram(0x00);
    light_display();
    play("d1");
    trial = (struct trial){
        .rule = (segsim_rule)row->which, .start_ps = now(), .board = *sim, .host = host};
    build_traffic(&trial.traffic, row);

    for (trial.from = 0; trial.from < trial.traffic.count; trial.from++) {
        trial.to = find_end(&trial.traffic, row, trial.from);
        if (!trial.to)
            continue;
        play_up_to_start(&trial);
        /* The limit that was found at the last place usually spares a search. */
        seen = try_limit(&trial, limit_ps);
        if (!seen)
            seen = try_limit(&trial, limit_ps = bisect(0, US(5), time_is_legal, &trial));
        if (!seen || strcmp(seen, row->wanted) != 0)
            return add(new_text(), "%s, from edge %d", seen ? seen : "no limit", trial.from);
    }
    return seen;
}
