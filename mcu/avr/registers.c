#include "mcu/avr/registers.h"

#include <assert.h>

#include <avr_flash.h>

#include "mcu/avr/events.h"

enum { MOST_WATCHERS = 6 };

typedef struct hooks {
    register_reader *read;
    register_writer *write;
    void *read_context, *write_context;
    struct watcher {
        register_watcher *watch;
        void *context;
    } watchers[MOST_WATCHERS];
    int watcher_count;
} hooks;

static hooks hooks_at[AVR_IO_TO_DATA(MAX_IOs)];
static unsigned read_address;
static bool is_vouched_for;

vouchers register_vouchers;

cycle_count register_access_end(void)
{
    uint16_t opcode = core_opcode(core->pc);
    bool is_in_or_out = (opcode & 0xf000) == 0xb000;
    bool is_sbic_or_sbis = (opcode & 0xfd00) == 0x9900;
    return core->cycle + (is_in_or_out || is_sbic_or_sbis ? 1 : 2);
}

uint8_t register_ones_written(uint8_t value)
{
    uint16_t opcode = core_opcode(core->pc);
    bool is_sbi_or_cbi = (opcode & 0xfd00) == 0x9800;
    return (uint8_t)(is_sbi_or_cbi ? value & 1U << (opcode & 7) : value);
}

void register_vouch(cycle_count until)
{
    is_vouched_for = true;
    register_vouchers.until = sooner(register_vouchers.until, until);
}

void register_vouch_for_count(cycle_count until, cycle_count next_tick, cycle_count period)
{
    register_vouch(until);
    register_vouchers.count_address = read_address;
    register_vouchers.next_tick = next_tick;
    register_vouchers.period = period;
}

static void note_effect(void)
{
    register_vouchers.until = 0;
    core_yield();
}

static uint8_t on_read(avr_t *avr, avr_io_addr_t address, void *context)
{
    const hooks *hooked = context;
    events_run(register_access_end() - 1);
    if (!hooked->read)
        return avr->data[address];
    is_vouched_for = false;
    read_address = address;
    uint8_t value = hooked->read(address, hooked->read_context);
    if (!is_vouched_for)
        note_effect();
    return value;
}

static void on_write(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context)
{
    const hooks *hooked = context;
    events_run(register_access_end());
    uint8_t before = avr->data[address];
    is_vouched_for = !hooked->write;
    if (hooked->write)
        hooked->write(address, value, hooked->write_context);
    else
        avr->data[address] = value;
    bool has_changed = avr->data[address] != before;
    for (int i = 0; has_changed && i < hooked->watcher_count; i++)
        hooked->watchers[i].watch(hooked->watchers[i].context);
    if (has_changed || !is_vouched_for)
        note_effect();
}

void registers_attach(void)
{
    /* Self-programming is left to simavr. */
    const avr_flash_t *flash = core_peripheral("flash", NULL);
    for (unsigned address = WORKING_REGISTERS; address < ARRAY_SIZE(hooks_at); address++) {
        if (flash && address == flash->r_spm)
            continue;
        bool is_io = address <= core_io_end() && (address < R_SPL || address > R_SREG);
        unsigned io = AVR_DATA_TO_IO(address);
        core->io[io].irq = NULL;
        core->io[io].r.c = is_io ? on_read : NULL;
        core->io[io].w.c = is_io ? on_write : NULL;
        core->io[io].r.param = core->io[io].w.param = &hooks_at[address];
    }
}

void register_on_read(unsigned address, register_reader *read, void *context)
{
    hooks_at[address].read = read;
    hooks_at[address].read_context = context;
}

void register_on_write(unsigned address, register_writer *write, void *context)
{
    hooks_at[address].write = write;
    hooks_at[address].write_context = context;
}

void register_on_change(unsigned address, register_watcher *watch, void *context)
{
    if (!address)
        return;
    hooks *hooked = &hooks_at[address];
    for (int i = 0; i < hooked->watcher_count; i++)
        if (hooked->watchers[i].watch == watch && hooked->watchers[i].context == context)
            return;
    assert(hooked->watcher_count < MOST_WATCHERS);
    hooked->watchers[hooked->watcher_count++] = (struct watcher){watch, context};
}
