/*
 * The model works out its scan only when it is looked at, so looking after every clock would test
 * none of its long jumps in time. There are therefore two of it under the same stimulus. `watched`
 * is compared at every step. `unwatched` is never looked at: a checkpoint looks at a copy of it.
 */
#include "rtl_cosim/lockstep/lockstep.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "rtl_cosim/lockstep/waves.h"
#include "rtl_cosim/reference/analogue.h"
#include "support/problem.h"

/* A stretch of this many clocks with no stimulus ends in a checkpoint. */
enum { IDLE_CLOCKS = 32 };

/* All that reaches a chip from outside. */
typedef struct stimulus {
    uint32_t bus;
    uint64_t keys;
    bool powered;
} stimulus;

struct lockstep {
    const part_spec *spec;
    segsim_observer observer;
    bool started;
    segsim_ps origin_ps; /* the board's time 0, counted from power-on */

    reference *verilog;
    segsim_chip watched, unwatched;
    stimulus applied;

    uint64_t signals;        /* the Verilog's, at the latest comparison */
    segsim_ps promised_ps;   /* the model has said that no output changes before this */
    uint64_t power_on_cycle; /* the Verilog's count at the latest power-on */

    bool mismatched;
    mismatch first;
    waves waves;
};

static segsim_ps board_time(const lockstep *pair, segsim_ps time_ps)
{
    return time_ps > pair->origin_ps ? time_ps - pair->origin_ps : 0;
}

static PRINTF_LIKE(3, 4) void mismatch_at(lockstep *pair, segsim_ps time_ps, const char *format,
                                          ...)
{
    if (pair->mismatched)
        return;
    pair->mismatched = true;
    pair->first.time_ps = board_time(pair, time_ps);

    va_list arguments;
    va_start(arguments, format);
    vsnprintf(pair->first.text, sizeof pair->first.text, format, arguments);
    va_end(arguments);
}

static const char *name_of(const lockstep *pair, const segsim_chip *model)
{
    return model == &pair->watched ? "the model" : "the model after a long jump";
}

/* What the model says of the part */

static void compare_fact(lockstep *pair, const char *name, uint64_t ours, uint64_t theirs)
{
    if (ours != theirs)
        mismatch_at(pair, 0,
                    "the part's %s is 0x%" PRIX64 " in the model and 0x%" PRIX64
                    " in the Verilog's table",
                    name, ours, theirs);
}

static void compare_pinout(lockstep *pair)
{
    const part_spec *spec = pair->spec;
    uint64_t named = 0;
    for (int pin = 0; pin < SEGSIM_WIDE_PIN_COUNT; pin++)
        if (segsim_pin_name(spec->part, pin))
            named |= UINT64_C(1) << pin;
    compare_fact(pair, "set of pins", named, part_spec_pins(spec));

    for (int grid = 1; grid <= SEGSIM_MAX_GRIDS; grid++) {
        int ours = segsim_grid_pin(spec->part, grid), theirs = part_spec_grid_pin(spec, grid);
        if (ours != theirs)
            mismatch_at(pair, 0, "%s%d is on pin %d in the model and %d in the Verilog's table",
                        spec->grid_name, grid, ours, theirs);
    }
}

static void compare_part(lockstep *pair)
{
    const segsim_part_info *ours = segsim_info(pair->spec->part);
#define COMPARE(field) compare_fact(pair, "`" #field "`", ours->field, pair->spec->field)
    COMPARE(bus_pins);
    COMPARE(msb_first);
    COMPARE(has_ack);
    COMPARE(common_anode);
    COMPARE(ram_bytes);
    COMPARE(min_grids);
    COMPARE(max_grids);
    COMPARE(segments);
    COMPARE(key_bytes);
#undef COMPARE
    compare_fact(pair, "`keys`", ours->keys, part_spec_keys(pair->spec));
    compare_pinout(pair);
}

/* Pins */

static uint64_t verilog_signals(const reference *verilog)
{
    return reference_pins(verilog) | (uint64_t)reference_pulls_dio(verilog) << DIO_PULL;
}

static void compare_signals(lockstep *pair, segsim_chip *model, segsim_ps time_ps, uint64_t verilog)
{
    if (pair->mismatched)
        return;
    segsim_chip_advance(model, time_ps);
    uint64_t signals = segsim_chip_wide_pins(model) | (uint64_t)segsim_chip_pulls_dio(model)
                                                          << DIO_PULL;
    waves_record(&pair->waves, board_time(pair, time_ps), signals, verilog);

    if (signals == verilog)
        return;
    char name[SIGNAL_NAME_SIZE];
    int first = __builtin_ctzll(signals ^ verilog);
    bool ours = signals >> first & 1;
    mismatch_at(pair, time_ps, "%s is %d in %s and %d in the Verilog",
                signal_name(pair->spec, first, name), ours, name_of(pair, model), !ours);
}

/* Registers */

static void compare_register(lockstep *pair, const segsim_chip *model, const char *name, int ours,
                             int theirs)
{
    if (ours != theirs)
        mismatch_at(pair, reference_now(pair->verilog), "%s is %d in %s and %d in the Verilog",
                    name, ours, name_of(pair, model), theirs);
}

static void compare_bytes(lockstep *pair, const segsim_chip *model, const char *name,
                          const uint8_t *ours, const uint8_t *theirs, size_t count)
{
    if (memcmp(ours, theirs, count) == 0)
        return;
    size_t n = 0;
    while (ours[n] == theirs[n])
        n++;
    mismatch_at(pair, reference_now(pair->verilog),
                "%s byte %zu is %02X in %s and %02X in the Verilog", name, n, ours[n],
                name_of(pair, model), theirs[n]);
}

static void compare_state(lockstep *pair, segsim_chip *model)
{
    segsim_state ours, theirs;
    segsim_chip_state(model, &ours);
    reference_state(pair->verilog, &theirs);

    compare_bytes(pair, model, "RAM", ours.ram, theirs.ram, sizeof ours.ram);
    compare_bytes(pair, model, "key", ours.key_bytes, theirs.key_bytes, sizeof ours.key_bytes);
#define COMPARE(field) compare_register(pair, model, #field, ours.field, theirs.field)
    COMPARE(written);
    COMPARE(display_on);
    COMPARE(duty_sixteenths);
    COMPARE(grids);
    COMPARE(address);
    COMPARE(fixed_address);
    COMPARE(read_mode);
    COMPARE(seven_segment);
    COMPARE(asleep);
    COMPARE(scanning);
#undef COMPARE
}

/* On-times of the LEDs */

static void compare_lit_clocks(lockstep *pair, segsim_chip *model)
{
    for (int grid = 1; grid <= SEGSIM_MAX_GRIDS; grid++)
        for (int segment = 1; segment <= SEGSIM_SEGMENTS; segment++) {
            int64_t ours = segsim_chip_lit_clocks(model, grid, segment);
            int64_t theirs = reference_lit_clocks(pair->verilog, grid, segment);
            if (ours != theirs)
                mismatch_at(pair, reference_now(pair->verilog),
                            "the LED at GR%d and SG%d has been lit for %" PRId64
                            " clocks in %s and %" PRId64 " in the Verilog",
                            grid, segment, ours, name_of(pair, model), theirs);
        }
}

/* The oscillator */

static void compare_clock(lockstep *pair)
{
    int64_t clock = (int64_t)(reference_cycles(pair->verilog) - pair->power_on_cycle);
    if (clock == 0 || !pair->applied.powered)
        return;
    segsim_ps ours_ps = segsim_chip_clock_time(&pair->watched, clock + 1) - pair->origin_ps;
    segsim_ps theirs_ps = reference_next_clock(pair->verilog) - pair->origin_ps;
    if (ours_ps != theirs_ps)
        mismatch_at(pair, reference_now(pair->verilog),
                    "the next oscillator edge is at %" PRId64 " ps in the model and %" PRId64
                    " in the Verilog",
                    ours_ps, theirs_ps);
}

static void checkpoint(lockstep *pair)
{
    if (pair->mismatched)
        return;
    segsim_chip copy = pair->unwatched;
    compare_signals(pair, &copy, reference_now(pair->verilog), pair->signals);
    compare_state(pair, &copy);
    compare_lit_clocks(pair, &copy);
    compare_lit_clocks(pair, &pair->watched);
    compare_clock(pair);
}

/* Steps */

static void compare_watched(lockstep *pair)
{
    pair->signals = verilog_signals(pair->verilog);
    compare_signals(pair, &pair->watched, reference_now(pair->verilog), pair->signals);
    compare_state(pair, &pair->watched);

    segsim_ps promised_ps = segsim_chip_next_change(&pair->watched);
    if (promised_ps > pair->promised_ps)
        pair->promised_ps = promised_ps;
}

/* When the Verilog changes by itself, the model must not have done so sooner, nor said "later". */
static void compare_step(lockstep *pair)
{
    segsim_ps now_ps = reference_now(pair->verilog), promised_ps = pair->promised_ps;
    uint64_t moved = verilog_signals(pair->verilog) ^ pair->signals;
    if (moved)
        compare_signals(pair, &pair->watched, now_ps - 1, pair->signals);
    compare_watched(pair);

    char name[SIGNAL_NAME_SIZE];
    if (moved && now_ps < promised_ps)
        mismatch_at(pair, now_ps,
                    "%s changed, and the model had promised no change for %" PRId64 " ps more",
                    signal_name(pair->spec, __builtin_ctzll(moved), name), promised_ps - now_ps);
}

static void run_until(lockstep *pair, segsim_ps time_ps)
{
    uint64_t cycles_before = reference_cycles(pair->verilog);
    while (!pair->mismatched && reference_step(pair->verilog, time_ps))
        compare_step(pair);
    if (reference_cycles(pair->verilog) - cycles_before >= IDLE_CLOCKS)
        checkpoint(pair);
}

/* Stimulus */

static void apply_to_model(const lockstep *pair, segsim_chip *model, stimulus next)
{
    segsim_chip_advance(model, reference_now(pair->verilog));
    segsim_chip_set_bus(model, next.bus);
    if (next.keys != pair->applied.keys)
        segsim_chip_set_keys(model, next.keys);
    segsim_chip_power(model, next.powered);
}

static void apply_to_verilog(lockstep *pair, stimulus next)
{
    reference_set_bus(pair->verilog, next.bus);
    if (next.keys != pair->applied.keys)
        reference_set_keys(pair->verilog, next.keys);

    if (next.powered && !pair->applied.powered) {
        /* What the RAM holds at power-on is chance, and so part of the stimulus. */
        segsim_state state;
        segsim_chip_state(&pair->watched, &state);
        reference_power_on(pair->verilog, state.ram);
        pair->power_on_cycle = reference_cycles(pair->verilog);
    } else if (pair->applied.powered && !next.powered) {
        reference_power_off(pair->verilog);
    }
}

static void apply(lockstep *pair, stimulus next)
{
    stimulus last = pair->applied;
    if (pair->mismatched ||
        (next.bus == last.bus && next.keys == last.keys && next.powered == last.powered))
        return;

    apply_to_model(pair, &pair->watched, next);
    apply_to_model(pair, &pair->unwatched, next);
    apply_to_verilog(pair, next);
    pair->applied = next;
    pair->promised_ps = 0;
    compare_watched(pair);
}

/* The board */

void lockstep_follow(lockstep *pair, segsim *sim)
{
    uint32_t lines = (1U << pair->spec->bus_pins) - 1;
    stimulus next = {segsim_pins(sim) & lines, segsim_contacts(sim), segsim_powered(sim)};

    /* A recording's first levels are not edges: they are there before the supply is. */
    if (!pair->started)
        apply(pair, (stimulus){.bus = sim->replaying ? next.bus : lines, .powered = true});
    pair->started = true;

    run_until(pair, pair->origin_ps + segsim_now(sim));
    apply(pair, next);
}

void lockstep_finish(lockstep *pair, segsim *sim)
{
    lockstep_follow(pair, sim);
    checkpoint(pair);
}

static void key_mismatch(lockstep *pair, uint64_t keys, const char *fault)
{
    int first = __builtin_ctzll(keys);
    mismatch_at(pair, reference_now(pair->verilog), "the key at KS%d and %s%d %s",
                first / SEGSIM_KEY_COLUMNS + 1,
                pair->spec->keys_on_grids ? pair->spec->grid_name : "K",
                first % SEGSIM_KEY_COLUMNS + 1, fault);
}

void lockstep_press(lockstep *pair, segsim *sim, uint64_t keys)
{
    const segsim_board *board = segsim_board_of(sim);
    uint64_t absent = keys & (~part_spec_keys(pair->spec) | board->absent_keys);

    lockstep_follow(pair, sim);
    bool taken = segsim_press(sim, keys);
    uint64_t open = keys & ~(board->bounce_ps ? segsim_pressed(sim) : segsim_contacts(sim));

    if (taken && absent)
        key_mismatch(pair, absent, "does not exist, and the model took it");
    else if (!taken && !absent)
        key_mismatch(pair, keys, "exists, and the model refused it");
    else if (taken && open)
        key_mismatch(pair, open, "is pressed, and the model left it open");
}

static void on_change(void *pair, segsim *sim)
{
    lockstep_follow(pair, sim);
}

static void on_frame(void *pair, segsim *sim, const segsim_frame *frame)
{
    (void)frame;
    lockstep_finish(pair, sim);
}

lockstep *lockstep_open(const segsim_config *config)
{
    lockstep *pair = calloc(1, sizeof *pair);
    if (pair)
        pair->verilog = reference_open(config);
    if (!pair || !pair->verilog) {
        free(pair);
        return NULL;
    }
    pair->spec = part_spec_of(config->chip);
    pair->observer = (segsim_observer){.frame = on_frame, .change = on_change, .context = pair};
    pair->origin_ps = config->unknown_history ? analogue_of(config).reset_ps : 0;

    segsim_config from_power_on = *config;
    from_power_on.unknown_history = false;
    segsim_chip_init(&pair->watched, &from_power_on);
    segsim_chip_power(&pair->watched, false);
    pair->unwatched = pair->watched;
    compare_part(pair);
    return pair;
}

const segsim_observer *lockstep_observer(const lockstep *pair)
{
    return &pair->observer;
}

void lockstep_close(lockstep *pair)
{
    if (pair)
        reference_close(pair->verilog);
    free(pair);
}

const mismatch *lockstep_mismatch(const lockstep *pair)
{
    return pair->mismatched ? &pair->first : NULL;
}

const reference *lockstep_reference(const lockstep *pair)
{
    return pair->verilog;
}

const part_spec *lockstep_spec(const lockstep *pair)
{
    return pair->spec;
}

void lockstep_write_waves(const lockstep *pair, FILE *out)
{
    waves_write(&pair->waves, pair->spec, board_time(pair, reference_now(pair->verilog)), out);
}
