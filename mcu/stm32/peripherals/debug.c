#include "mcu/stm32/peripherals/debug.h"

#include "mcu/stm32/doubt.h"

enum { CTRL, CYCCNT };
enum { CYCCNTENA = 1, FOUR_COMPARATORS = 4 << 28 };

static struct {
    peripheral *unit;
    cycle_count counted; /* CYCCNT is as it was in this cycle */
    bool is_tracing;
} dwt;

static bool counts(void)
{
    return dwt.is_tracing && (dwt.unit->registers[CTRL] & CYCCNTENA);
}

static void catch_up(void)
{
    if (counts())
        dwt.unit->registers[CYCCNT] += (uint32_t)(schedule_now() - dwt.counted);
    dwt.counted = schedule_now();
}

void debug_set_tracing(bool is_on)
{
    catch_up();
    dwt.is_tracing = is_on;
}

static uint32_t read_dwt(peripheral *unit, unsigned index)
{
    catch_up();
    if (index == CYCCNT && counts()) {
        doubt_note_clock_read();
        peripheral_note_change(unit, schedule_now() + 1);
    }
    return unit->registers[index] | (index == CTRL ? FOUR_COMPARATORS : 0);
}

static void write_dwt(peripheral *unit, unsigned index, uint32_t value)
{
    catch_up();
    unit->registers[index] = value;
}

static void reset_dwt(peripheral *unit)
{
    dwt.unit = unit;
    dwt.is_tracing = false;
}

static void reset_dbgmcu(peripheral *unit)
{
    enum { REVISION = 0x1000 };
    unit->registers[0] = (uint32_t)REVISION << 16 | core.mcu.part->device_id;
}

const peripheral_kind dwt_kind = {
    .names = "CTRL CYCCNT ?CPICNT ?EXCCNT ?SLEEPCNT ?LSUCNT ?FOLDCNT ?PCSR",
    .answers_soon = true,
    .reset = reset_dwt,
    .read = read_dwt,
    .write = write_dwt,
};

const peripheral_kind dbgmcu_kind = {.names = "IDCODE CR APB1FZ APB2FZ", .reset = reset_dbgmcu};
