#include "mcu/native/virtual_mcu/pins.h"

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/connection.h"
#include "mcu/native/virtual_mcu/diagnostics.h"

enum { KP_BIT = SEGSIM_SG1 + 7, MOST_WATCHES = 64 };

typedef struct watch {
    int pin;
    unsigned events, pending;
    bool level;
    void (*handler)(int pin, unsigned event);
} watch;

static struct {
    uint16_t flags;
    uint8_t line_plus_one;
    bool used;
} pins[GUEST_PINS];

static int wiring[VMCU_LINES] = {GUEST_NO_PIN, GUEST_NO_PIN, GUEST_NO_PIN, GUEST_NO_PIN};
static bool wiring_is_settled;
static watch watches[MOST_WATCHES];
static int watch_count;

static bool exists(int pin)
{
    return pin >= 0 && pin < segsim_vmcu_platform.pin_count;
}

static bool is_bus(int line)
{
    return line >= 0 && line < SEGSIM_BUS_PINS;
}

static segsim_drive_mode mode_of(unsigned flags)
{
    segsim_drive_mode released = flags & VMCU_PULL_UP ? SEGSIM_PULL_UP : SEGSIM_RELEASE;
    if (flags & VMCU_PERIPHERAL &&
        (flags & VMCU_OUTPUT || !(flags & VMCU_PERIPHERAL_NEEDS_OUTPUT))) {
        if (flags & VMCU_PERIPHERAL_LOW)
            return SEGSIM_LOW;
        return flags & VMCU_PERIPHERAL_OPEN_DRAIN ? released : SEGSIM_HIGH;
    }
    if (!(flags & VMCU_OUTPUT))
        return released;
    if (!(flags & VMCU_LATCH))
        return SEGSIM_LOW;
    return flags & VMCU_OPEN_DRAIN ? released : SEGSIM_HIGH;
}

unsigned segsim_vmcu_pin_flags(int pin)
{
    return exists(pin) ? pins[pin].flags : 0;
}

bool segsim_vmcu_is_input_only(int pin)
{
    if (pin < 0 || pin >= 64 || !(segsim_vmcu.profile->input_only_pins >> pin & 1))
        return false;
    segsim_vmcu_advise(segsim_vmcu.profile->input_only_advice);
    return true;
}

int segsim_vmcu_pin_of(segsim_pin line)
{
    return wiring[line];
}

int segsim_vmcu_line_of(int pin)
{
    return exists(pin) ? pins[pin].line_plus_one - 1 : -1;
}

/* Returns whether the pin now drives otherwise. */
static inline bool change(int pin, unsigned mask, unsigned flags)
{
    if (!exists(pin))
        return false;
    unsigned before = pins[pin].flags;
    pins[pin].flags = (uint16_t)((before & ~mask) | (flags & mask));
    segsim_drive_mode mode = mode_of(pins[pin].flags);
    if (mode == mode_of(before))
        return false;
    pins[pin].used |= !(pins[pin].flags & VMCU_PERIPHERAL);
    segsim_vmcu_note_action();
    if (segsim_vmcu.connection->hosted)
        segsim_guest_note_pin(pin, mode);
    if (watch_count > 0)
        segsim_vmcu.due_ps = 0;
    return true;
}

void segsim_vmcu_set_pin(int pin, unsigned mask, unsigned flags, uint64_t site)
{
    if (change(pin, mask, flags) && is_bus(segsim_vmcu_line_of(pin))) {
        segsim_vmcu_catch_up();
        segsim_vmcu.connection->drive((segsim_pin)segsim_vmcu_line_of(pin),
                                      mode_of(pins[pin].flags), site);
    }
}

void segsim_vmcu_stage_pin(int pin, unsigned mask, unsigned flags)
{
    change(pin, mask, flags);
}

void segsim_vmcu_commit_pins(uint64_t site)
{
    segsim_drive_mode modes[SEGSIM_BUS_PINS];
    for (int line = 0; line < SEGSIM_BUS_PINS; line++)
        modes[line] = mode_of(segsim_vmcu_pin_flags(wiring[line]));
    segsim_vmcu_catch_up();
    segsim_vmcu.connection->drive_all(modes, site);
}

bool segsim_vmcu_peek_pin(int pin)
{
    int line = segsim_vmcu_line_of(pin);
    if (line < 0) {
        segsim_drive_mode mode = mode_of(segsim_vmcu_pin_flags(pin));
        return mode == SEGSIM_HIGH || mode == SEGSIM_PULL_UP;
    }
    segsim_vmcu_catch_up();
    return line == VMCU_KP ? segsim_vmcu.connection->chip_pins() >> KP_BIT & 1
                           : segsim_vmcu.connection->levels() >> line & 1;
}

bool segsim_vmcu_read_pin(int pin, uint64_t site)
{
    if (segsim_vmcu_pin_flags(pin) & VMCU_DEAF)
        return false;
    int line = segsim_vmcu_line_of(pin);
    segsim_vmcu.idle.reads_bus |= line >= 0;
    if (!is_bus(line))
        return segsim_vmcu_peek_pin(pin);
    segsim_vmcu_catch_up();
    return segsim_vmcu.connection->read((segsim_pin)line, site);
}

uint32_t segsim_vmcu_read_port(int first_pin, int count, uint64_t site)
{
    uint32_t levels = 0;
    for (int pin = first_pin; pin < first_pin + count; pin++) {
        bool is_watched =
            segsim_vmcu_line_of(pin) == SEGSIM_DIO || segsim_vmcu_pin_flags(pin) & VMCU_DEAF;
        bool level = is_watched ? segsim_vmcu_read_pin(pin, site) : segsim_vmcu_peek_pin(pin);
        levels |= (uint32_t)level << (pin - first_pin);
    }
    return levels;
}

/* Wiring */

static bool is_used(int pin)
{
    return exists(pin) && pins[pin].used;
}

void segsim_vmcu_wire(const int wanted[VMCU_LINES])
{
    for (int line = 0; line < VMCU_LINES; line++)
        if (wiring[line] != GUEST_NO_PIN)
            pins[wiring[line]].line_plus_one = 0;
    for (int line = 0; line < VMCU_LINES; line++) {
        wiring[line] = wanted[line];
        if (wiring[line] != GUEST_NO_PIN)
            pins[wiring[line]].line_plus_one = (uint8_t)(line + 1);
    }
    if (segsim_vmcu.connection->hosted)
        segsim_guest_wire(wiring);
}

void segsim_vmcu_offer_pins(int clk, int dio, int stb)
{
    int lines = stb == GUEST_NO_PIN ? 2 : 3;
    bool named = *segsim_vmcu.settings.pins[SEGSIM_CLK] && *segsim_vmcu.settings.pins[SEGSIM_DIO];
    if (wiring_is_settled || named || lines != segsim_vmcu.connection->bus_pins() || !exists(clk) ||
        !exists(dio) || (is_used(wiring[SEGSIM_CLK]) && is_used(wiring[SEGSIM_DIO])))
        return;

    int wanted[VMCU_LINES] = {clk, dio, exists(stb) ? stb : GUEST_NO_PIN, wiring[VMCU_KP]};
    for (int line = 0; line < lines; line++)
        if (*segsim_vmcu.settings.pins[line])
            wanted[line] = wiring[line];
    wiring_is_settled = true;
    segsim_vmcu_wire(wanted);
    segsim_vmcu_commit_pins(0);
}

void segsim_vmcu_release_pins(void)
{
    for (int pin = 0; pin < GUEST_PINS; pin++) {
        pins[pin].flags = 0;
        pins[pin].used = false;
    }
    wiring_is_settled = false;
    watch_count = 0;
}

/* Interrupts */

void segsim_vmcu_watch_pin(int pin, unsigned events, void (*handler)(int pin, unsigned event))
{
    for (int index = 0; index < watch_count; index++)
        if (watches[index].pin == pin)
            watches[index] = watches[--watch_count];
    if (!events || !exists(pin))
        return;
    if (watch_count == MOST_WATCHES)
        segsim_vmcu_fault(0, "the firmware has interrupts on more pins than any of the MCUs can");
    watches[watch_count++] = (watch){pin, events, 0, segsim_vmcu_peek_pin(pin), handler};
    segsim_vmcu.due_ps = 0;
}

vmcu_watch_scope segsim_vmcu_watching(void)
{
    for (int index = 0; index < watch_count; index++)
        if (segsim_vmcu_line_of(watches[index].pin) >= 0)
            return VMCU_CHIP_WATCHED;
    return watch_count > 0 ? VMCU_OWN_PINS_WATCHED : VMCU_NOTHING_WATCHED;
}

bool segsim_vmcu_poll_pins(bool serve)
{
    for (watch *each = watches; each < watches + watch_count; each++) {
        bool level = segsim_vmcu_peek_pin(each->pin);
        if (level != each->level)
            each->pending |= level ? VMCU_RISING : VMCU_FALLING;
        each->level = level;
        unsigned due = (each->pending | (level ? VMCU_HIGH_LEVEL : VMCU_LOW_LEVEL)) & each->events;
        if (due && serve) {
            each->pending = 0;
            each->handler(each->pin, due);
            return true;
        }
    }
    return false;
}
