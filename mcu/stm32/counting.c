#include "mcu/stm32/counting.h"

#include "mcu/stm32/doubt.h"
#include "mcu/stm32/memory.h"
#include "mcu/stm32/schedule.h"

enum { MOST_STEPS = 24, MOST_VARIABLES = 4, FEWEST_TURNS = 16 };
enum { PLAIN_TRAITS = JUMPS | DECIDES | LOADS | SINGLE | DIVIDES };

/* The core, before an instruction */
typedef struct step {
    uint32_t pc, registers[REGISTER_PC];
} step;

typedef struct variable {
    uint32_t address, size;
    uint32_t values[3]; /* as each turn begins */
} variable;

static struct {
    step steps[2 * MOST_STEPS + 1];
    int step_count, turn_steps, turn; /* the third turn only begins */
    doubt_mark began[3];
    uint32_t flags[3];
    variable variables[MOST_VARIABLES];
    int variable_count;
    bool has_too_many;
} trace;

void counting_begin(void)
{
    trace.step_count = trace.variable_count = 0;
    trace.turn = -1;
    trace.has_too_many = false;
}

void counting_note_store(uint32_t address, unsigned size, uint32_t before)
{
    for (int i = 0; i < trace.variable_count; i++)
        if (trace.variables[i].address == address && trace.variables[i].size == size)
            return;
    if (trace.variable_count == MOST_VARIABLES)
        trace.has_too_many = true;
    else
        trace.variables[trace.variable_count++] = (variable){address, size, {before, before}};
}

/* Whether the two turns were alike */

static bool steps_evenly(uint64_t first, uint64_t second, uint64_t third)
{
    return (uint32_t)(second - first) == (uint32_t)(third - second);
}

static bool turns_are_alike(void)
{
    const step *first = trace.steps, *second = first + trace.turn_steps;
    const step *third = second + trace.turn_steps;
    const doubt_mark *began = trace.began;
    bool alike = trace.step_count == 2 * trace.turn_steps + 1 && !trace.has_too_many &&
                 trace.flags[0] == trace.flags[1] && trace.flags[1] == trace.flags[2] &&
                 steps_evenly(began[0].cycle, began[1].cycle, began[2].cycle) &&
                 steps_evenly(began[0].spare, began[1].spare, began[2].spare);
    for (int i = 0; alike && i < trace.turn_steps; i++)
        alike = first[i].pc == second[i].pc;
    for (int i = 0; alike && i < REGISTER_PC; i++)
        alike = steps_evenly(first->registers[i], second->registers[i], third->registers[i]);
    for (int i = 0; alike && i < trace.variable_count; i++) {
        const uint32_t *values = trace.variables[i].values;
        alike = steps_evenly(values[0], values[1], values[2]);
    }
    return alike;
}

/* How many more will be */

/* The further steps in which a value keeps its bits from `sign_bit` up, and is not zero. */
static cycle_count steps_left(uint32_t before, uint32_t now, unsigned sign_bit)
{
    if (before == now)
        return NEVER;
    if ((before ^ now) >> sign_bit || !before || !now)
        return 0;
    uint32_t low_bits = BIT(sign_bit) - 1, lowest = now & ~low_bits;
    return now > before ? ((now | low_bits) - now) / (now - before)
                        : (now - (lowest ? lowest : 1)) / (before - now);
}

static uint32_t compared(const linear_terms *terms, const step *at)
{
    if (!terms->sign || terms->left >= REGISTER_PC)
        return 0;
    uint32_t right = terms->right < REGISTER_PC ? at->registers[terms->right] : terms->constant;
    return at->registers[terms->left] + (uint32_t)terms->sign * right;
}

static cycle_count turns_left(void)
{
    linear_terms terms[MOST_STEPS];
    unsigned sign_bit = 31;
    for (int i = 0; i < trace.turn_steps; i++) {
        terms[i] = instruction_linear_terms(memory_bytes(trace.steps[i].pc), trace.steps[i].pc);
        sign_bit = (unsigned)sooner(sign_bit, terms[i].sign_bit);
    }

    cycle_count left = NEVER;
    for (int i = 0; i < trace.turn_steps; i++) {
        const step *before = &trace.steps[i], *now = before + trace.turn_steps;
        left = sooner(left, steps_left(compared(&terms[i], before), compared(&terms[i], now), 31));
        for (int number = 0; number < REGISTER_PC; number++) {
            uint32_t was = before->registers[number], is = now->registers[number];
            if (was != is && terms[i].fixed_registers >> number & 1)
                return 0;
            left = sooner(left, steps_left(was, is, sign_bit));
        }
    }
    for (const variable *each = trace.variables; each < trace.variables + trace.variable_count;
         each++)
        left = sooner(left, steps_left(each->values[0], each->values[1], sign_bit));
    /* The last instruction's result is seen only as the next turn begins. */
    return left - (left > 0);
}

static uint32_t carried_on(uint32_t before, uint32_t now, cycle_count turns)
{
    return now + (uint32_t)turns * (now - before);
}

static counting_result skip_turns(void)
{
    cycle_count turn_cycles = core.cycle - trace.began[1].cycle, horizon = schedule_horizon();
    if (!turns_are_alike() || horizon <= core.cycle)
        return COUNTING_FAILED;
    cycle_count turns = sooner(turns_left(), (horizon - 1 - core.cycle) / turn_cycles);
    if (turns < FEWEST_TURNS)
        return COUNTING_FAILED;

    const step *before = &trace.steps[trace.turn_steps], *now = before + trace.turn_steps;
    for (int i = 0; i < REGISTER_PC; i++)
        if (before->registers[i] != now->registers[i])
            core_set_register(instruction_unicorn_register(i),
                              carried_on(before->registers[i], now->registers[i], turns));
    for (const variable *each = trace.variables; each < trace.variables + trace.variable_count;
         each++)
        memory_write(each->address, each->size,
                     carried_on(each->values[1], each->values[2], turns));
    core.spare += turns * (core.spare - trace.began[1].spare);
    core.cycle += turns * turn_cycles;
    return COUNTING_SKIPPED;
}

/* Tracing */

static void begin_turn(void)
{
    int turn = ++trace.turn;
    trace.began[turn] = doubt_here();
    trace.flags[turn] = core_register(UC_ARM_REG_XPSR);
    if (turn == 1)
        trace.turn_steps = trace.step_count - 1;
    for (variable *each = trace.variables; each < trace.variables + trace.variable_count; each++)
        each->values[turn] = memory_read(each->address, each->size);
}

counting_result counting_follow(void)
{
    int most_steps = trace.turn < 1 ? MOST_STEPS : 2 * trace.turn_steps;
    if (trace.step_count > most_steps || (memory_instruction(core.pc)->traits & ~PLAIN_TRAITS))
        return COUNTING_FAILED;
    step *now = &trace.steps[trace.step_count++];
    now->pc = core.pc;
    for (int i = 0; i < REGISTER_PC; i++)
        now->registers[i] = core_register(instruction_unicorn_register(i));
    if (core.pc == trace.steps[0].pc)
        begin_turn();
    return trace.turn < 2 ? COUNTING_GOES_ON : skip_turns();
}
