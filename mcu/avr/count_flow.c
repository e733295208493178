#include "mcu/avr/count_flow.h"

#include <string.h>

#include "mcu/avr/instructions.h"
#include "mcu/avr/registers.h"

/* A cell is a byte of the data space, or after those a flag. */
enum { FIRST_FLAG = DATA_SPACE, CELLS = FIRST_FLAG + 8, MOST_MARKED = 96 };

/* What a cell holds. A result is as bad as the worst that went into it. */
typedef enum origin {
    STEADY,    /* the same in every turn */
    TABULATED, /* made from the latest count, and known for each count to come */
    UNKNOWN,   /* made from a count of this turn's */
    LEFT_OVER, /* made from the turn before */
} origin;

typedef struct value {
    uint8_t origin;
    uint8_t bits;  /* that can differ */
    uint8_t table; /* if it is TABULATED */
} value;

static const value steady = {STEADY, 0, 0};

/* A table has a byte for each count. A flag is that byte's top bit. */
typedef uint8_t block __attribute__((vector_size(16)));
enum { COUNTS = 256, BLOCKS = COUNTS / sizeof(block), MOST_TABLES = 255, TABLES_OF_A_SUM = 8 };

typedef union table {
    block blocks[BLOCKS];
    uint8_t bytes[COUNTS];
} table;

typedef struct marks {
    struct mark {
        unsigned cell;
        uint8_t bits;
    } items[MOST_MARKED];
    int count;
} marks;

static struct {
    value values[CELLS];
    bool is_touched[CELLS];
    marks touched; /* every cell that has not been steady all through this turn */
    bool has_too_many;

    marks allowed; /* to differ between this turn's start and its end */
    marks left;    /* by the last turn that ended at `left_at` */
    avr_flashaddr_t left_at;

    vouchers count; /* the latest read */
    unsigned count_register;
    unsigned first_count;
    table tables[MOST_TABLES];
    int table_count;
} flow;

static void set(unsigned cell, value held)
{
    if (held.origin != STEADY && !flow.is_touched[cell]) {
        flow.has_too_many |= flow.touched.count == MOST_MARKED;
        if (flow.has_too_many)
            return;
        flow.is_touched[cell] = true;
        flow.touched.items[flow.touched.count++].cell = cell;
    }
    flow.values[cell] = held;
}

static origin worse(origin one, origin other)
{
    return one > other ? one : other;
}

/* The result of something that is not tabulated. */
static value blurred(origin worst, uint8_t bits)
{
    return worst == STEADY ? steady : (value){(uint8_t)worse(worst, UNKNOWN), bits, 0};
}

static bool is_steady(unsigned cell, unsigned count)
{
    while (count > 0 && flow.values[cell + count - 1].origin == STEADY)
        count--;
    return count == 0;
}

static uint8_t *byte_of(uint8_t *data, uint8_t *flags, unsigned cell)
{
    return cell < FIRST_FLAG ? &data[cell] : &flags[cell - FIRST_FLAG];
}

/* Tables */

static value new_table(uint8_t bits)
{
    return (value){TABULATED, bits, (uint8_t)flow.table_count++};
}

static const block *table_of_byte(uint8_t byte)
{
    table *made = &flow.tables[flow.table_count++];
    memset(made, byte, sizeof *made);
    return made->blocks;
}

static const block *table_of(unsigned cell)
{
    if (flow.values[cell].origin == TABULATED)
        return flow.tables[flow.values[cell].table].blocks;
    return table_of_byte(cell < FIRST_FLAG ? core->data[cell]
                                           : (uint8_t)-core->sreg[cell - FIRST_FLAG]);
}

static void tabulate_sum(const instruction *kind, uint16_t opcode, int target, int source)
{
    const block *left = table_of(target);
    const block *right =
        source < 0 ? table_of_byte(instruction_constant(opcode)) : table_of(source);
    const block *old_carry = kind->flags_read & 1 << S_C ? table_of(FIRST_FLAG + S_C) : NULL;
    const block *old_zero = kind->flags_read & 1 << S_Z ? table_of(FIRST_FLAG + S_Z) : NULL;
    value sum = new_table(0xff), carry = new_table(1), zero = new_table(1), sign = new_table(1);

    /* To subtract is to add the complement, with the carry inverted on its way in and out. */
    const block none = {0};
    const block flip = kind->operation == ADD ? none : ~none;
    for (unsigned i = flow.first_count / sizeof(block); i < BLOCKS; i++) {
        block a = left[i], b = right[i] ^ flip;
        block result = a + b - ((old_carry ? (block)(old_carry[i] >= 0x80) : none) ^ flip);
        block overflow = (a ^ result) & (b ^ result);
        flow.tables[sum.table].blocks[i] = result;
        flow.tables[carry.table].blocks[i] = ((a & b) | ((a | b) & ~result)) ^ flip;
        flow.tables[zero.table].blocks[i] = (block)(result == 0) & (old_zero ? old_zero[i] : ~none);
        flow.tables[sign.table].blocks[i] = result ^ overflow;
    }
    if (kind->operation != COMPARE)
        set(target, sum);
    set(FIRST_FLAG + S_C, carry);
    set(FIRST_FLAG + S_Z, zero);
    set(FIRST_FLAG + S_S, sign);
    set(FIRST_FLAG + S_N, (value){TABULATED, 1, sum.table});
    set(FIRST_FLAG + S_V, blurred(UNKNOWN, 1));
    set(FIRST_FLAG + S_H, blurred(UNKNOWN, 1));
}

/* The path depends on one bit of a cell's table. */
static bool decide(unsigned cell, uint8_t bit)
{
    if (flow.values[cell].origin != TABULATED)
        return flow.values[cell].origin == STEADY;
    const uint8_t *bytes = flow.tables[flow.values[cell].table].bytes;
    unsigned other = flow.first_count + 1;
    while (other < COUNTS && !((bytes[other] ^ bytes[flow.first_count]) & bit))
        other++;
    register_vouch(flow.count.next_tick + (other - flow.first_count - 1) * flow.count.period);
    return true;
}

/* Instructions */

static void compute(const instruction *kind, uint16_t opcode, int target, int source)
{
    origin worst =
        worse(flow.values[target].origin, source < 0 ? STEADY : flow.values[source].origin);
    if (kind->operation == EXCLUSIVE_OR && source == target)
        worst = STEADY;
    for (unsigned flags = kind->flags_read; flags; flags &= flags - 1)
        worst = worse(worst, flow.values[FIRST_FLAG + __builtin_ctz(flags)].origin);

    bool is_sum =
        kind->operation == ADD || kind->operation == SUBTRACT || kind->operation == COMPARE;
    if (is_sum && worst == TABULATED && flow.table_count + TABLES_OF_A_SUM < MOST_TABLES) {
        tabulate_sum(kind, opcode, target, source);
        return;
    }
    for (unsigned flags = kind->flags_written; flags; flags &= flags - 1)
        set(FIRST_FLAG + __builtin_ctz(flags), blurred(worst, 1));
    if (kind->operation == COMPARE || kind->operation == COPY_BIT_TO_FLAG)
        return;
    int result = kind->operation == MULTIPLY ? 0 : target;
    set(result, blurred(worst, 0xff));
    if (kind->operation == MULTIPLY || kind->operands == REGISTER_PAIR)
        set(result + 1, blurred(worst, 0xff));
}

/* Where a load or a store goes; or -1, if that can differ between turns. */
static int address_of(const instruction *kind, uint16_t opcode)
{
    if (kind->operands == IO_ADDRESS)
        return AVR_IO_TO_DATA((opcode >> 5 & 0x30) | (opcode & 0x0f));
    if (kind->operands == DIRECT)
        return core_opcode(core->pc + 2);
    if (kind->operands == STACK)
        return (uint16_t)(core_stack_pointer() + (kind->operation == LOAD));

    unsigned pointer = opcode & 8 ? R_YL : R_ZL;
    int offset = (opcode >> 8 & 0x20) | (opcode >> 7 & 0x18) | (opcode & 7);
    if (kind->operands == POINTER) {
        pointer = opcode & 4 ? R_XL : pointer;
        offset = opcode & 2 ? -1 : 0;
    }
    return is_steady(pointer, 2) ? (uint16_t)(core_word(pointer) + offset) : -1;
}

static value status_register(void)
{
    origin worst = STEADY;
    uint8_t bits = 0;
    for (int flag = 0; flag < 8; flag++) {
        worst = worse(worst, flow.values[FIRST_FLAG + flag].origin);
        bits |= (uint8_t)(flow.values[FIRST_FLAG + flag].bits << flag);
    }
    return blurred(worst, bits);
}

static bool load(int target, int address)
{
    if (address >= 0)
        set(target, address == R_SREG ? status_register() : flow.values[address]);
    return address >= 0;
}

static bool store(int address, value stored)
{
    if (address == R_SREG) {
        for (int flag = 0; flag < 8; flag++)
            set(FIRST_FLAG + flag, stored.bits >> flag & 1 ? blurred(stored.origin, 1) : steady);
        return is_steady(FIRST_FLAG + S_I, 1);
    }
    if (address <= core_io_end())
        return address >= WORKING_REGISTERS && stored.origin == STEADY;
    set(address, stored);
    return true;
}

static bool push_return_address(void)
{
    for (unsigned i = 0; i < core->address_size; i++)
        set((uint16_t)(core_stack_pointer() - i), steady);
    return true;
}

static bool follow(uint16_t opcode)
{
    const instruction *kind = instruction_of(opcode);
    int target = instruction_target(kind, opcode);
    int source = instruction_source(kind, opcode);
    switch (kind->operation) {
    case UNLISTED:
        return false;
    case NOTHING:
        return true;
    case LOAD:
        return load(target, address_of(kind, opcode));
    case STORE:
        return store(address_of(kind, opcode), flow.values[target]);
    case BRANCH:
        return decide(FIRST_FLAG + (opcode & 7), 0x80);
    case SKIP_ON_BIT:
        return decide(target, (uint8_t)(1U << (opcode & 7)));
    case SKIP_IF_EQUAL:
        return is_steady(target, 1) && is_steady(source, 1);
    case JUMP_TO_Z:
        return is_steady(R_ZL, 2);
    case CALL_Z:
        return is_steady(R_ZL, 2) && push_return_address();
    case CALL:
        return push_return_address();
    case RETURN:
        return is_steady(core_stack_pointer() + 1U, core->address_size);
    case CHANGE_FLAG:
        set(FIRST_FLAG + (opcode >> 4 & 7), steady);
        return true;
    case LOAD_PROGRAM: {
        bool has_steady_address = is_steady(R_ZL, 2);
        set(target, steady);
        return has_steady_address;
    }
    case MOVE:
        set(target, source < 0 ? steady : flow.values[source]);
        if (kind->operands == TWO_PAIRS)
            set(target + 1, flow.values[source + 1]);
        return true;
    default:
        compute(kind, opcode, target, source);
        return true;
    }
}

bool count_flow_step(void)
{
    if (flow.touched.count == 0 || (follow(core_opcode(core->pc)) && !flow.has_too_many))
        return true;
    flow.left_at = 0; /* the guess at the leftovers may be to blame */
    return false;
}

/* Turns */

static void mark_count(void)
{
    static const block first = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    flow.table_count = 0;
    value count = new_table(0xff);
    for (unsigned i = 0; i < BLOCKS; i++)
        flow.tables[count.table].blocks[i] = first + (uint8_t)(i * sizeof(block));
    set(flow.count_register, count);
    set(flow.count.count_address, blurred(UNKNOWN, 0xff)); /* simavr keeps what was read there */
}

bool count_flow_read(uint16_t opcode)
{
    const instruction *kind = instruction_of(opcode);
    if (kind->operation != LOAD)
        return false;
    for (int i = 0; i < flow.touched.count; i++) {
        value *held = &flow.values[flow.touched.items[i].cell];
        *held = blurred(held->origin, held->bits);
    }
    flow.count = register_vouchers;
    flow.count_register = instruction_target(kind, opcode);
    flow.first_count = core->data[flow.count_register];
    mark_count();
    return !flow.has_too_many;
}

static void list_unsteady(marks *list)
{
    list->count = 0;
    for (int i = 0; i < flow.touched.count; i++) {
        unsigned cell = flow.touched.items[i].cell;
        if (flow.values[cell].origin != STEADY)
            list->items[list->count++] = (struct mark){cell, flow.values[cell].bits};
    }
}

void count_flow_begin(bool follows_count)
{
    while (flow.touched.count > 0) {
        unsigned cell = flow.touched.items[--flow.touched.count].cell;
        flow.is_touched[cell] = false;
        flow.values[cell] = steady;
    }
    flow.has_too_many = false;
    if (follows_count) {
        /* This is only a guess at what is left over, which count_flow_end() checks. */
        for (int i = 0; flow.left_at == core->pc && i < flow.left.count; i++)
            set(flow.left.items[i].cell, (value){LEFT_OVER, flow.left.items[i].bits, 0});
        mark_count();
    }
    list_unsteady(&flow.allowed);
}

bool count_flow_end(machine_state *start)
{
    if (flow.touched.count == 0)
        return true;
    bool is_overwritten = true;
    for (int i = 0; i < flow.touched.count; i++)
        is_overwritten &= flow.values[flow.touched.items[i].cell].origin != LEFT_OVER;
    list_unsteady(&flow.left);
    flow.left_at = is_overwritten ? core->pc : 0;

    int allowed_count = 0;
    for (int i = 0; i < flow.allowed.count; i++) {
        struct mark mark = flow.allowed.items[i];
        uint8_t bits = flow.values[mark.cell].bits;
        allowed_count += bits && !(bits & ~mark.bits);
    }
    if (!is_overwritten || allowed_count != flow.left.count)
        return false;

    for (int i = 0; i < flow.allowed.count; i++) {
        struct mark mark = flow.allowed.items[i];
        uint8_t *then = byte_of(start->data, start->flags, mark.cell);
        uint8_t now = *byte_of(core->data, core->sreg, mark.cell);
        *then = (uint8_t)((*then & ~mark.bits) | (now & mark.bits));
    }
    return true;
}
