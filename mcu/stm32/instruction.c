/* The cycle counts are those of ARM's Technical Reference Manuals for the Cortex-M3 and M4. */
#include "mcu/stm32/instruction.h"

#include <capstone/capstone.h>

static csh capstone;
static cs_insn *decoded;

void instruction_start(void)
{
    if (cs_open(CS_ARCH_ARM, CS_MODE_THUMB | CS_MODE_MCLASS, &capstone) != CS_ERR_OK ||
        cs_option(capstone, CS_OPT_DETAIL, CS_OPT_ON) != CS_ERR_OK)
        segsim_guest_refuse("this Capstone cannot decode Thumb instructions");
}

/* Unlike cs_disasm_iter(), cs_disasm() forgets any IT instruction that it was shown before. */
static const cs_arm *disassemble(const uint8_t bytes[4], uint32_t address)
{
    if (decoded)
        cs_free(decoded, 1);
    decoded = NULL;
    return cs_disasm(capstone, bytes, 4, address, 1, &decoded) ? &decoded->detail->arm : NULL;
}

static uint8_t number_of(unsigned name)
{
    if (name >= ARM_REG_R0 && name <= ARM_REG_R12)
        return (uint8_t)(name - ARM_REG_R0);
    return name == ARM_REG_SP   ? REGISTER_SP
           : name == ARM_REG_LR ? REGISTER_LR
           : name == ARM_REG_PC ? REGISTER_PC
                                : NO_REGISTER;
}

uc_arm_reg instruction_unicorn_register(int number)
{
    if (number < REGISTER_SP)
        return (uc_arm_reg)(UC_ARM_REG_R0 + number);
    return number == REGISTER_SP   ? UC_ARM_REG_SP
           : number == REGISTER_LR ? UC_ARM_REG_LR
                                   : UC_ARM_REG_PC;
}

static uint8_t register_in(const cs_arm_op *operand)
{
    return operand->type == ARM_OP_REG ? number_of(operand->reg) : NO_REGISTER;
}

static void cost(instruction *result, int quick_cycles, int slow_cycles)
{
    result->quick_cycles = (uint8_t)quick_cycles;
    result->slow_cycles = (uint8_t)slow_cycles;
}

/* Loads and stores */

/* Notes the address's base and the registers that are moved, among the operands from `first`. */
static void read_transfer(instruction *result, const cs_arm *arm, int first, unsigned traits)
{
    result->traits |= (uint16_t)traits;
    for (const cs_arm_op *operand = arm->operands + first; operand < arm->operands + arm->op_count;
         operand++) {
        if (operand->type == ARM_OP_MEM) {
            result->base = number_of(operand->mem.base);
            break;
        }
        bool is_double = operand->reg >= ARM_REG_D0 && operand->reg <= ARM_REG_D31;
        result->words = (uint8_t)(result->words + (is_double ? 2 : 1));
        result->target = register_in(operand);
    }
    if ((traits & LOADS) && result->target == REGISTER_PC)
        result->traits |= JUMPS | INDIRECT;
    /* A store's last cycle passes in the write buffer, unless the next instruction needs the bus.
     */
    cost(result, result->words + (traits & LOADS ? 1 : 0), result->words + 1);
}

static bool decode_transfer(instruction *result, unsigned id, const cs_arm *arm)
{
    switch (id) {
    case ARM_INS_LDR:
    case ARM_INS_LDRB:
    case ARM_INS_LDRH:
    case ARM_INS_LDRSB:
    case ARM_INS_LDRSH:
    case ARM_INS_LDREX:
    case ARM_INS_LDREXB:
    case ARM_INS_LDREXH:
        read_transfer(result, arm, 0, LOADS | SINGLE);
        return true;
    case ARM_INS_STR:
    case ARM_INS_STRB:
    case ARM_INS_STRH:
        read_transfer(result, arm, 0, 0);
        return true;
    case ARM_INS_STREX:
    case ARM_INS_STREXB:
    case ARM_INS_STREXH:
        cost(result, 2, 2);
        return true;
    case ARM_INS_LDRD:
    case ARM_INS_VLDR:
        read_transfer(result, arm, 0, LOADS | NEEDS_WORDS);
        return true;
    case ARM_INS_STRD:
    case ARM_INS_VSTR:
        read_transfer(result, arm, 0, NEEDS_WORDS);
        return true;
    case ARM_INS_LDM:
    case ARM_INS_LDMDB:
    case ARM_INS_VLDMIA:
    case ARM_INS_VLDMDB:
        result->base = register_in(arm->operands);
        read_transfer(result, arm, 1, LOADS | NEEDS_WORDS);
        return true;
    case ARM_INS_STM:
    case ARM_INS_STMDB:
    case ARM_INS_VSTMIA:
    case ARM_INS_VSTMDB:
        result->base = register_in(arm->operands);
        read_transfer(result, arm, 1, NEEDS_WORDS);
        return true;
    case ARM_INS_POP:
    case ARM_INS_VPOP:
        result->base = REGISTER_SP;
        read_transfer(result, arm, 0, LOADS);
        return true;
    case ARM_INS_PUSH:
    case ARM_INS_VPUSH:
        read_transfer(result, arm, 0, 0);
        return true;
    default:
        return false;
    }
}

/* The rest */

static const struct plain_instruction {
    arm_insn id;
    uint16_t traits;
    uint8_t m3_cycles[2], m4_cycles[2]; /* quick and slow */
} plain_instructions[] = {
    {ARM_INS_B, JUMPS, {1, 1}, {1, 1}},
    {ARM_INS_BL, JUMPS | CALLS, {1, 1}, {1, 1}},
    {ARM_INS_BX, JUMPS | INDIRECT, {1, 1}, {1, 1}},
    {ARM_INS_BLX, JUMPS | INDIRECT | CALLS, {1, 1}, {1, 1}},
    {ARM_INS_CBZ, JUMPS | DECIDES, {1, 1}, {1, 1}},
    {ARM_INS_CBNZ, JUMPS | DECIDES, {1, 1}, {1, 1}},
    {ARM_INS_TBB, JUMPS | DECIDES | INDIRECT, {2, 2}, {2, 2}},
    {ARM_INS_TBH, JUMPS | DECIDES | INDIRECT, {2, 2}, {2, 2}},
    {ARM_INS_IT, IF_THEN | DECIDES, {0, 1}, {0, 1}}, /* it may be folded into the one before */
    {ARM_INS_MLA, 0, {2, 2}, {1, 2}},
    {ARM_INS_MLS, 0, {2, 2}, {1, 2}},
    {ARM_INS_UMULL, 0, {3, 5}, {1, 1}},
    {ARM_INS_SMULL, 0, {3, 5}, {1, 1}},
    {ARM_INS_UMLAL, 0, {4, 7}, {1, 1}},
    {ARM_INS_SMLAL, 0, {4, 7}, {1, 1}},
    {ARM_INS_UDIV, DIVIDES, {2, 12}, {2, 12}},
    {ARM_INS_SDIV, DIVIDES, {2, 12}, {2, 12}},
    {ARM_INS_MRS, 0, {1, 2}, {1, 2}},
    {ARM_INS_MSR, UNMASKS, {1, 2}, {1, 2}},
    {ARM_INS_CPS, UNMASKS, {1, 2}, {1, 2}},
    {ARM_INS_DMB, 0, {1, 3}, {1, 3}},
    {ARM_INS_DSB, 0, {1, 3}, {1, 3}},
    {ARM_INS_ISB, 0, {2, 4}, {2, 4}},
    {ARM_INS_WFI, WAITS_FOR_INTERRUPT, {1, 1}, {1, 1}},
    {ARM_INS_WFE, WAITS_FOR_EVENT, {1, 1}, {1, 1}},
    {ARM_INS_SEV, SENDS_EVENT, {1, 1}, {1, 1}},
    {ARM_INS_YIELD, YIELDS, {1, 1}, {1, 1}},
    {ARM_INS_VMOV, 0, {0}, {1, 2}},
    {ARM_INS_VMLA, 0, {0}, {3, 3}},
    {ARM_INS_VMLS, 0, {0}, {3, 3}},
    {ARM_INS_VNMLA, 0, {0}, {3, 3}},
    {ARM_INS_VNMLS, 0, {0}, {3, 3}},
    {ARM_INS_VFMA, 0, {0}, {3, 3}},
    {ARM_INS_VFMS, 0, {0}, {3, 3}},
    {ARM_INS_VFNMA, 0, {0}, {3, 3}},
    {ARM_INS_VFNMS, 0, {0}, {3, 3}},
    {ARM_INS_VDIV, 0, {0}, {1, 14}}, /* integer instructions go on beside these two */
    {ARM_INS_VSQRT, 0, {0}, {1, 14}},
};

static void decode_plain(instruction *result, unsigned id, const cs_arm *arm)
{
    for (size_t i = 0; i < sizeof plain_instructions / sizeof *plain_instructions; i++) {
        const struct plain_instruction *row = &plain_instructions[i];
        const uint8_t *cycles = core.mcu.part->is_cortex_m4 ? row->m4_cycles : row->m3_cycles;
        if (row->id == id) {
            result->traits |= row->traits;
            cost(result, cycles[0], cycles[1]);
        }
    }
    if (result->traits & DIVIDES)
        result->base = register_in(&arm->operands[arm->op_count - 1]);
    if (id == ARM_INS_B && arm->cc != ARM_CC_AL)
        result->traits |= DECIDES;
    if ((id == ARM_INS_MOV || id == ARM_INS_ADD) && register_in(arm->operands) == REGISTER_PC)
        result->traits |= JUMPS | INDIRECT;
}

instruction instruction_decode(const uint8_t bytes[4], uint32_t address)
{
    enum { FIRST_WIDE = 0xe8, COPROCESSOR = 0xec }; /* in the first halfword's high byte */
    instruction result = {.size = bytes[1] >= FIRST_WIDE ? 4 : 2,
                          .quick_cycles = 1,
                          .slow_cycles = 1,
                          .base = NO_REGISTER,
                          .target = NO_REGISTER};
    const cs_arm *arm = disassemble(bytes, address);
    if (!arm)
        return result;
    if ((bytes[1] & COPROCESSOR) == COPROCESSOR)
        result.traits = FLOATS;
    if (!decode_transfer(&result, decoded->id, arm))
        decode_plain(&result, decoded->id, arm);
    if (result.traits & IF_THEN)
        result.words = (uint8_t)(4 - __builtin_ctz(bytes[0]));
    return result;
}

/* Masks */

static uint32_t value_of(const cs_arm_op *operand)
{
    if (operand->type == ARM_OP_IMM)
        return (uint32_t)operand->imm;
    return core_register(instruction_unicorn_register(register_in(operand)));
}

/* Of an instruction that reads the register. */
static uint32_t bits_used(unsigned id, const cs_arm *arm, int number)
{
    if (arm->op_count < 2)
        return UINT32_MAX;
    const cs_arm_op *last = &arm->operands[arm->op_count - 1], *other = last - 1;
    if (last->shift.type != ARM_SFT_INVALID)
        return UINT32_MAX;
    bool is_last = register_in(last) == number;
    switch (id) {
    case ARM_INS_AND:
    case ARM_INS_TST:
        return value_of(is_last ? other : last);
    case ARM_INS_BIC:
        return is_last ? value_of(other) : ~value_of(last);
    case ARM_INS_UBFX:
        return (uint32_t)(((UINT64_C(1) << last->imm) - 1) << other->imm);
    case ARM_INS_LSL: /* compilers test a bit by shifting it into the sign */
        return arm->update_flags && last->type == ARM_OP_IMM ? BIT(31) >> last->imm : UINT32_MAX;
    default:
        return UINT32_MAX;
    }
}

static void find_copy(register_use *use, unsigned id, const cs_arm *arm)
{
    const cs_arm_op *source = &arm->operands[1];
    bool extends = id == ARM_INS_MOV || id == ARM_INS_UXTB || id == ARM_INS_UXTH;
    if (id == ARM_INS_LSR && arm->op_count == 3 && arm->operands[2].type == ARM_OP_IMM)
        use->shift = (uint8_t)arm->operands[2].imm;
    else if (id == ARM_INS_LSR && source->shift.type == ARM_SFT_LSR)
        use->shift = (uint8_t)source->shift.value;
    else if (!extends || source->shift.type != ARM_SFT_INVALID)
        return;
    use->bits = id == ARM_INS_UXTB ? UINT8_MAX : UINT32_MAX;
    use->copy = register_in(arm->operands);
}

register_use instruction_use_of(const uint8_t bytes[4], uint32_t address, int number)
{
    const cs_arm *arm = disassemble(bytes, address);
    cs_regs read, written;
    uint8_t read_count = 0, written_count = 0;
    if (!arm || cs_regs_access(capstone, decoded, read, &read_count, written, &written_count))
        return (register_use){.is_read = true, .bits = UINT32_MAX, .copy = NO_REGISTER};

    register_use use = {.is_kept = true, .copy = NO_REGISTER};
    for (int i = 0; i < read_count; i++)
        use.is_read |= number_of(read[i]) == number;
    for (int i = 0; i < written_count; i++)
        use.is_kept &= number_of(written[i]) != number;
    use.bits = use.is_read ? bits_used(decoded->id, arm, number) : 0;
    if (use.is_read)
        find_copy(&use, decoded->id, arm);
    return use;
}

/* Linear terms */

enum { NO_OPERAND = 0, FIRST_OPERAND = 1, ANY_OPERAND = 0xff };

/* Operand n may change if bit n is set. Those of any other instruction must not. */
static const struct linear_instruction {
    arm_insn id;
    uint8_t free_operands, sign_bit;
} linear_instructions[] = {
    {ARM_INS_MOV, ANY_OPERAND, 31},     {ARM_INS_MOVW, ANY_OPERAND, 31},
    {ARM_INS_ADD, ANY_OPERAND, 31},     {ARM_INS_SUB, ANY_OPERAND, 31},
    {ARM_INS_RSB, ANY_OPERAND, 31},     {ARM_INS_CMP, ANY_OPERAND, 31},
    {ARM_INS_CMN, ANY_OPERAND, 31},     {ARM_INS_CBZ, ANY_OPERAND, 31},
    {ARM_INS_CBNZ, ANY_OPERAND, 31},    {ARM_INS_UXTH, ANY_OPERAND, 15},
    {ARM_INS_SXTH, ANY_OPERAND, 15},    {ARM_INS_UXTB, ANY_OPERAND, 7},
    {ARM_INS_SXTB, ANY_OPERAND, 7},     {ARM_INS_LDR, FIRST_OPERAND, 31},
    {ARM_INS_STR, FIRST_OPERAND, 31},   {ARM_INS_LDRH, FIRST_OPERAND, 15},
    {ARM_INS_LDRSH, FIRST_OPERAND, 15}, {ARM_INS_STRH, FIRST_OPERAND, 15},
    {ARM_INS_LDRB, FIRST_OPERAND, 7},   {ARM_INS_LDRSB, FIRST_OPERAND, 7},
    {ARM_INS_STRB, FIRST_OPERAND, 7},
};

static struct linear_instruction find_linear(unsigned id, const cs_arm *arm)
{
    struct linear_instruction found = {ARM_INS_INVALID, NO_OPERAND, 31};
    for (size_t i = 0; i < sizeof linear_instructions / sizeof *linear_instructions; i++)
        if (linear_instructions[i].id == id)
            found = linear_instructions[i];
    /* These only write their first operand, and debug builds work out a loop's bound with them. */
    if (id == ARM_INS_MUL || id == ARM_INS_UDIV || id == ARM_INS_LSL || id == ARM_INS_LSR)
        found.free_operands = arm->op_count == 3 ? FIRST_OPERAND : NO_OPERAND;
    for (int i = 0; i < arm->op_count; i++)
        if (arm->operands[i].shift.type != ARM_SFT_INVALID)
            found.free_operands = NO_OPERAND;
    return found;
}

linear_terms instruction_linear_terms(const uint8_t bytes[4], uint32_t address)
{
    const cs_arm *arm = disassemble(bytes, address);
    if (!arm)
        return (linear_terms){.fixed_registers = UINT16_MAX, .sign_bit = 31};

    struct linear_instruction row = find_linear(decoded->id, arm);
    uint32_t fixed = BIT(REGISTER_SP);
    for (int i = 0; i < arm->op_count; i++) {
        const cs_arm_op *operand = &arm->operands[i];
        if (operand->type == ARM_OP_MEM)
            fixed |= BIT(number_of(operand->mem.base)) | BIT(number_of(operand->mem.index));
        else if (!(row.free_operands >> i & 1))
            fixed |= BIT(register_in(operand));
    }
    linear_terms terms = {.fixed_registers = (uint16_t)fixed, .sign_bit = row.sign_bit};
    if (decoded->id == ARM_INS_CMP || decoded->id == ARM_INS_CMN) {
        terms.sign = decoded->id == ARM_INS_CMP ? -1 : 1;
        terms.left = register_in(&arm->operands[0]);
        terms.right = register_in(&arm->operands[1]);
        terms.constant = (uint32_t)arm->operands[1].imm;
    }
    return terms;
}
