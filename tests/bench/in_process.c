/* What is measured inside this process: the library, and the Verilated reference. */
#include <stdlib.h>
#include <string.h>

#include "measurements.h"
#include "rtl_cosim/reference/reference.h"
#include "segsim_port.h"
#include "three_wire.h"
#include "two_wire.h"

enum { POLLS_A_SECOND = 100, POLLS_AN_UPDATE = 10, MOST_EDGES_A_SECOND = 30000, MODEL_RUNS = 100 };

static void show(const led_port *port, segsim_part chip, int count)
{
    static const uint8_t shapes[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
    uint8_t digits[4];
    uint16_t grids[4];
    for (int n = 3; n >= 0; n--, count /= 10)
        grids[n] = digits[n] = shapes[count % 10];

    if (segsim_info(chip)->bus_pins == 2) {
        et1651_show(port, digits);
        et1651_set_display(port, true, 4);
    } else {
        three_wire_show(port, grids, 4);
        three_wire_set_display(port, true, 4);
    }
}

static void drive_clock(segsim *sim, int seconds)
{
    led_port port = sim_port(sim);
    segsim_part chip = segsim_part_of(sim);
    bool two_wires = segsim_info(chip)->bus_pins == 2;
    uint8_t keys[SEGSIM_KEY_BYTES];

    if (two_wires)
        two_wire_begin(&port);
    else
        three_wire_begin(&port, 4);
    segsim_ps start_ps = segsim_now(sim);
    for (int poll = 0; poll < seconds * POLLS_A_SECOND; poll++) {
        if (poll % POLLS_AN_UPDATE == 0)
            show(&port, chip, poll / POLLS_AN_UPDATE);
        if (two_wires)
            et1651_read_key(&port);
        else
            three_wire_read_keys(&port, keys, segsim_info(chip)->key_bytes);
        segsim_wait_until(sim, start_ps + (poll + 1) * SEGSIM_S(1) / POLLS_A_SECOND);
    }
}

struct recording {
    size_t count, room;
    struct edge {
        segsim_ps time_ps;
        uint32_t levels;
    } * edges;
};

static void record_edge(void *context, segsim *sim)
{
    struct recording *to = context;
    insist(to->count < to->room, "room for the edges");
    to->edges[to->count++] = (struct edge){segsim_now(sim), segsim_pins(sim) & 7};
}

void time_clock_driver(segsim_part chip, int seconds, double *model_s, double *reference_s)
{
    static segsim sim;
    static segsim_result result;
    const segsim_config config = {.chip = chip, .strict = true};

    double start_s = seconds_now();
    for (int run = 0; run < MODEL_RUNS; run++) {
        segsim_init(&sim, &config);
        drive_clock(&sim, seconds);
        insist(segsim_check(&sim, &result), "the clock driver");
    }
    *model_s = (seconds_now() - start_s) / MODEL_RUNS;

    /* The reference has it easier: it gets the finished edges, and no driver, wires or rules. */
    struct recording recording = {.room = (size_t)seconds * MOST_EDGES_A_SECOND};
    recording.edges = calloc(recording.room, sizeof *recording.edges);
    insist(recording.edges, "memory");
    segsim_observer observer = {.change = record_edge, .context = &recording};
    segsim_init(&sim, &config);
    segsim_observe(&sim, &observer);
    drive_clock(&sim, seconds);

    segsim_state state;
    start_s = seconds_now();
    reference *verilog = reference_open(&config);
    insist(verilog, "memory");
    reference_power_on(verilog, (uint8_t[SEGSIM_RAM_BYTES]){0});
    for (const struct edge *edge = recording.edges; edge < recording.edges + recording.count;
         edge++) {
        while (reference_step(verilog, edge->time_ps))
            continue;
        reference_set_bus(verilog, edge->levels);
    }
    reference_state(verilog, &state);
    *reference_s = seconds_now() - start_s;

    insist(memcmp(state.ram, result.state.ram, 4) == 0, "the two sides' RAM");
    reference_close(verilog);
    free(recording.edges);
}

double time_idle(segsim_part chip, segsim_ps idle_ps)
{
    enum { REPEATS = 20000 };
    static segsim ready, sim;
    led_port port = sim_port(&ready);
    segsim_state state;

    segsim_init(&ready, &(segsim_config){.chip = chip});
    three_wire_begin(&port, 4);
    show(&port, chip, 8888);
    segsim_press(&ready, SEGSIM_KEY(1, 1));

    double total_s = 0;
    for (int n = 0; n < REPEATS; n++) {
        sim = ready;
        double start_s = seconds_now();
        segsim_wait(&sim, idle_ps);
        segsim_get_state(&sim, &state);
        segsim_ps lit_ps = segsim_on_time(&sim, (segsim_led){1, 1});
        total_s += seconds_now() - start_s;
        insist(state.key_bytes[0] == 1 && lit_ps > idle_ps / 8, "the idle chip");
    }
    return total_s / REPEATS;
}
