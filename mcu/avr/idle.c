#include "mcu/avr/idle.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "mcu/avr/count_flow.h"
#include "mcu/avr/events.h"
#include "mcu/avr/registers.h"

/*
 * Watching is several times slower than running. So each watch that comes to nothing doubles the
 * rest before the next, and one that follows an interrupt waits until a short handler has ended.
 */
enum { SHORTEST_REST = 32, LONGEST_REST = 1 << 15, HANDLER_CYCLES = 160 };

/* In instructions: the first guess at a turn's length, and all that one watch may take. */
enum { SHORT_TURN = 128, LONGEST_WATCH = 4096 };

/* Turns that are left to run, so that all that follows from a count is made anew. */
enum { REAL_TURNS = 1, REAL_TURNS_WITH_COUNT = 2 };

static struct {
    bool is_watching;
    cycle_count rest, rests_until;
    cycle_count skipped, tells_at; /* all the cycles left out, and when to print their share */
    int steps, patience;           /* the turn is begun anew when the first reaches the second */

    /* Where the turn began */
    avr_flashaddr_t address;
    uint16_t stack_pointer;
    cycle_count cycle;
    bool follows_count; /* just after a read of one */
    machine_state state;
} idle;

void idle_restart(void)
{
    idle.is_watching = false;
    idle.rest = SHORTEST_REST;
    idle.rests_until = getenv("SEGSIM_AVR_NO_SKIP") ? CYCLE_NEVER : 0;
    idle.tells_at = getenv("SEGSIM_AVR_SHOW_SKIP") ? core->cycle + core->frequency : CYCLE_NEVER;
}

static void rest(cycle_count cycles)
{
    idle.is_watching = false;
    if (idle.rests_until < core->cycle + cycles)
        idle.rests_until = core->cycle + cycles;
}

void idle_disturb(void)
{
    rest(HANDLER_CYCLES);
}

static void give_up(void)
{
    rest(idle.rest);
    idle.rest = sooner(2 * idle.rest, LONGEST_REST);
}

/* How many turns can be left out, if the last `real_turns` are to end before a cycle. */
static cycle_count turns_before(cycle_count cycle, cycle_count length, cycle_count real_turns)
{
    cycle_count turns = cycle > core->cycle ? (cycle - core->cycle - 1) / length : 0;
    return turns > real_turns ? turns - real_turns : 0;
}

static void skip(cycle_count turns, cycle_count length)
{
    core->cycle += turns * length;
    idle.skipped += turns * length;
    if (core->cycle >= idle.tells_at) {
        dprintf(STDERR_FILENO, "skipped %d%% of the cycles\n",
                (int)(100.0 * (double)idle.skipped / (double)core->cycle));
        idle.tells_at = core->cycle + core->frequency;
    }
    if (turns * length > SHORTEST_REST)
        idle.rest = SHORTEST_REST;
    rest((REAL_TURNS_WITH_COUNT + 2) * length);
}

/* Loops that count down */

enum { WIDEST_COUNTDOWN = 4 };

/* Lists the registers, lowest first, that the instructions here take 1 from. Returns how many. */
static int find_countdown(int registers[WIDEST_COUNTDOWN], int *instructions)
{
    uint16_t opcode = core_opcode(core->pc);
    int width = 0;
    *instructions = 1;
    if ((opcode & 0xffcf) == 0x9701) { /* SBIW 1 */
        registers[width++] = 24 + (opcode >> 3 & 6);
        registers[width++] = 25 + (opcode >> 3 & 6);
    } else if ((opcode & 0xfe0f) == 0x940a) { /* DEC */
        registers[width++] = opcode >> 4 & 0x1f;
    } else if ((opcode & 0xff0f) == 0x5001) { /* SUBI 1, and SBCI 0 */
        unsigned seen = 0;
        do {
            seen |= 1U << (opcode >> 4 & 0x0f);
            registers[width++] = 16 + (opcode >> 4 & 0x0f);
            opcode = core_opcode(core->pc + 2 * width);
        } while (width < WIDEST_COUNTDOWN && (opcode & 0xff0f) == 0x4000 &&
                 !(seen >> (opcode >> 4 & 0x0f) & 1));
        *instructions = width;
    }
    return width;
}

static bool skip_countdown(void)
{
    int registers[WIDEST_COUNTDOWN];
    int instructions;
    int width = find_countdown(registers, &instructions);
    unsigned brne_to_here = 0xf401 | (-(instructions + 1) & 0x7f) << 3;
    if (!width || core_opcode(core->pc + 2 * instructions) != brne_to_here)
        return false;

    uint64_t count = 0;
    for (int i = 0; i < width; i++)
        count |= (uint64_t)core->data[registers[i]] << 8 * i;
    count = count ? count : (uint64_t)1 << 8 * width;
    cycle_count length = (cycle_count)width + 2;
    cycle_count turns = sooner(count - 1, turns_before(events_next(), length, REAL_TURNS));
    if (turns * length <= SHORTEST_REST)
        return false;
    for (int i = 0; i < width; i++)
        core->data[registers[i]] = (uint8_t)((count - turns) >> 8 * i);
    skip(turns, length);
    return true;
}

/* Loops that come back to the same state */

static void begin_turn(bool follows_count)
{
    idle.address = core->pc;
    idle.stack_pointer = core_stack_pointer();
    idle.cycle = core->cycle;
    idle.follows_count = follows_count;
    memcpy(idle.state.data, core->data, core->ramend + 1U);
    memcpy(idle.state.flags, core->sreg, sizeof core->sreg);
    count_flow_begin(follows_count);
}

static bool has_come_round(void)
{
    if (!count_flow_end(&idle.state))
        return false;
    idle.state.data[R_SREG] = core->data[R_SREG]; /* a copy of the flags, made when it is read */
    return memcmp(idle.state.flags, core->sreg, sizeof core->sreg) == 0 &&
           memcmp(idle.state.data, core->data, core->ramend + 1U) == 0;
}

/* Runs one instruction, and returns whether the watch goes on. */
static bool watch_step(void)
{
    if (skip_countdown())
        return false;
    uint16_t opcode = core_opcode(core->pc);
    bool is_followed = count_flow_step();
    register_vouchers.count_address = 0;
    core_run_until(core->cycle);
    bool has_read_count = register_vouchers.count_address;
    if (!is_followed || (has_read_count && !count_flow_read(opcode)) ||
        core->cycle >= register_vouchers.until || ++idle.steps > LONGEST_WATCH) {
        give_up();
        return false;
    }

    bool is_back = core->pc == idle.address && core_stack_pointer() == idle.stack_pointer;
    if (is_back && has_come_round()) {
        cycle_count length = core->cycle - idle.cycle;
        cycle_count real_turns = idle.follows_count ? REAL_TURNS_WITH_COUNT : REAL_TURNS;
        skip(turns_before(register_vouchers.until, length, real_turns), length);
        return false;
    }

    /* The turn may have begun on the way into the loop, or be longer than was thought. */
    bool is_overdue = idle.steps >= idle.patience && (has_read_count || !idle.follows_count);
    if (is_overdue)
        idle.patience = 2 * idle.steps;
    bool is_first_count = has_read_count && !idle.follows_count;
    bool may_settle = is_back && has_read_count && idle.steps < SHORT_TURN * 2;
    if (is_overdue || is_first_count || may_settle)
        begin_turn(has_read_count);
    return true;
}

void idle_run(void)
{
    if (core->cycle < idle.rests_until) {
        core_run_until(sooner(sooner(events_next(), idle.rests_until), core->cycle + LONGEST_REST));
        return;
    }
    if (!idle.is_watching) {
        idle.is_watching = true;
        idle.steps = 0;
        idle.patience = SHORT_TURN;
        register_vouchers.until = events_next();
        begin_turn(false);
    }
    /* While nothing has an effect, only the I flag can let an interrupt in. */
    while (watch_step() && core->interrupt_state == 0 && core->state == cpu_Running) {
    }
}
