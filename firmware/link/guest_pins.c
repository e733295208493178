/* The part of guest.h that is pins. Each act is logged, and done to the guest's own circuit. */
#include "firmware/link/guest_log.h"
#include "support/times.h"

/* A bus that has been left alone this long has settled, and one read of it is as good as many. */
#define SETTLED_PS  SEGSIM_MS(1)
#define POLL_LOG_PS SEGSIM_US(100)

enum { DOUBTERS = 61 }; /* a prime, so that few contexts share a place */

/* What one context has doubted since the bus was last used. */
typedef struct doubts {
    uint64_t bus_use;
    segsim_ps spare_ps, largest_spare_ps;
    int context, figure;
    segsim_ps run_ps; /* of the latest figure, as a loop repeats it */
    int run_figure;
} doubts;

static struct {
    int context, logged_context;
    segsim_ps driven_ps, read_ps[MCU_PINS];
    int polled_pin_plus_one; /* read, with nothing driven since */
    int floating_count;
    bool has_floated[MCU_PINS];

    uint64_t bus_uses;
    doubts doubters[DOUBTERS];

    int staged_count;
    uint8_t staged_pins[MCU_PINS], staged_modes[MCU_PINS];
} mcu;

int segsim_guest_set_context(int context)
{
    int before = mcu.context;
    mcu.context = context;
    return before;
}

/* Quicker code in another task, in an interrupt or beside a peripheral would not hurry an edge. */
static inline doubts *own_doubts(void)
{
    doubts *own = &mcu.doubters[(unsigned)mcu.context % DOUBTERS];
    if (own->context != mcu.context || own->bus_use != mcu.bus_uses)
        *own = (doubts){.context = mcu.context, .bus_use = mcu.bus_uses};
    return own;
}

void segsim_guest_doubt(int doubt, segsim_ps spare_ps)
{
    doubts *own = own_doubts();
    own->spare_ps += spare_ps;
    own->run_ps = spare_ps + (doubt == own->run_figure ? own->run_ps : 0);
    own->run_figure = doubt;
    if (own->run_ps >= own->largest_spare_ps) {
        own->largest_spare_ps = own->run_ps;
        own->figure = doubt;
    }
}

segsim_ps segsim_guest_limit_doubts(segsim_ps most_ps)
{
    doubts *own = own_doubts();
    own->spare_ps = earlier(own->spare_ps, most_ps);
    return own->spare_ps;
}

static inline void log_pin(channel_event_kind kind, uint64_t site, int pin, int mode, bool is_bus)
{
    channel_event *event = next_event(kind, site, pin, mode);
    if (is_bus) {
        const doubts *own = own_doubts();
        event->spare_ps = (float)own->spare_ps;
        event->doubt = (uint8_t)own->figure;
        mcu.bus_uses++;
    }
    log_event();
}

static inline void change(circuit *net, channel_event_kind kind, int pin, segsim_drive_mode mode,
                          uint64_t site)
{
    if (mcu.context != mcu.logged_context) {
        mcu.logged_context = mcu.context;
        log_pair(EVENT_CONTEXT, 0, mcu.context >> 8, mcu.context);
    }
    if (net->pins[pin].chips) {
        mcu.driven_ps = segsim_guest_link.now_ps;
        mcu.polled_pin_plus_one = 0;
    }
    log_pin(kind, site, pin, mode, net->pins[pin].chips != 0);
    (kind == EVENT_STAGE ? segsim_circuit_stage : segsim_circuit_drive)(net, pin, mode);
}

void segsim_guest_set_pin(int pin, segsim_drive_mode mode, uint64_t site)
{
    if (mcu.staged_count > 0) {
        segsim_guest_stage_pin(pin, mode);
        segsim_guest_commit_pins(site);
    } else if (segsim_guest_link.shared->net.pins[pin].mode != mode) {
        change(current_circuit(), EVENT_DRIVE, pin, mode, site);
    }
}

void segsim_guest_stage_pin(int pin, segsim_drive_mode mode)
{
    int index = 0;
    while (index < mcu.staged_count && mcu.staged_pins[index] != pin)
        index++;
    mcu.staged_count += index == mcu.staged_count;
    mcu.staged_pins[index] = (uint8_t)pin;
    mcu.staged_modes[index] = (uint8_t)mode;
}

void segsim_guest_commit_pins(uint64_t site)
{
    circuit *net = current_circuit();
    int left = 0, count = mcu.staged_count;
    mcu.staged_count = 0;
    for (int index = 0; index < count; index++)
        left += net->pins[mcu.staged_pins[index]].mode != mcu.staged_modes[index];
    for (int index = 0; index < count; index++) {
        int pin = mcu.staged_pins[index];
        if (net->pins[pin].mode != mcu.staged_modes[index])
            change(net, --left ? EVENT_STAGE : EVENT_DRIVE, pin, mcu.staged_modes[index], site);
    }
}

/* On the bench it may have a button and a resistor, which would take the firmware another way. */
static void note_floating_read(const circuit *net, int pin)
{
    enum { MOST_NAMED = 4 };
    if (net->pins[pin].is_wired || net->pins[pin].mode != SEGSIM_RELEASE || mcu.has_floated[pin] ||
        mcu.floating_count == MOST_NAMED)
        return;
    const char *name = segsim_guest_link.shared->mcu.pins.names[pin];
    mcu.has_floated[pin] = true;
    mcu.floating_count++;
    segsim_guest_assume("An input with nothing on it was taken to be low; a scenario's `set pin %s "
                        "high` changes that.",
                        name);
}

bool segsim_guest_read_pin(int pin, uint64_t site)
{
    circuit *net = current_circuit();
    note_floating_read(net, pin);
    if (net->pins[pin].chips || pin == net->miso) {
        /* A loop that waits for a line lasts until the line moves, however quick its turns are. */
        if (mcu.polled_pin_plus_one == pin + 1)
            mcu.bus_uses++;
        mcu.polled_pin_plus_one = pin + 1;

        segsim_ps logged_ps = mcu.read_ps[pin], now_ps = segsim_guest_link.now_ps;
        if (logged_ps - mcu.driven_ps < SETTLED_PS || now_ps - logged_ps >= POLL_LOG_PS) {
            mcu.read_ps[pin] = now_ps;
            log_pin(EVENT_READ, site, pin, 0, true);
        }
    }
    return segsim_circuit_read(net, pin);
}

bool segsim_guest_pin_level(int pin)
{
    return segsim_circuit_level(current_circuit(), pin);
}

double segsim_guest_pin_volts(int pin)
{
    return segsim_circuit_volts(current_circuit(), pin);
}

bool segsim_guest_is_wired(int pin)
{
    const circuit *net = &segsim_guest_link.shared->net;
    return net->pins[pin].is_wired;
}

int segsim_guest_wired_pins(const uint8_t **pins)
{
    const circuit *net = &segsim_guest_link.shared->net;
    *pins = net->wired;
    return net->wired_count;
}

bool segsim_guest_is_bus_pin(int pin)
{
    return segsim_circuit_has_line(&segsim_guest_link.shared->net, pin, BUS_LINES);
}

bool segsim_guest_is_data_pin(int pin)
{
    return segsim_circuit_has_line(&segsim_guest_link.shared->net, pin, DATA_LINE);
}

void segsim_guest_use_i2c(int scl, int sda)
{
    log_pair(EVENT_I2C, 0, scl, sda);
    segsim_circuit_use_i2c(current_circuit(), scl, sda);
}

void segsim_guest_use_spi(int mosi, int miso)
{
    log_pair(EVENT_SPI, 0, mosi, miso);
    segsim_circuit_use_spi(current_circuit(), mosi, miso);
}
