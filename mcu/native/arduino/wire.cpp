#include <Wire.h>

#include "mcu/native/arduino/cores/waits.h"
#include "mcu/native/virtual_mcu/i2c.h"
#include "mcu/native/virtual_mcu/locks.h"

TwoWire Wire(0);
VMCU_WEAK TwoWire Wire1(1); /* on an STM32, the sketch makes it */

static_assert(TwoWire::MOST_BYTES == CORE_WIRE_BYTES);

namespace
{

const uint32_t USUAL_HERTZ = 100000;
const uint8_t OTHER_ERROR = 4;

/* Two objects with one number share a controller. */
struct controller {
    vmcu_i2c i2c;
    bool is_running;
    void *owner;
} controllers[TwoWire::BUSES];

const core_wire &rules()
{
    return segsim_arduino_core()->wire;
}

bool has_pins(const controller &own)
{
    return own.is_running && segsim_vmcu_pin_flags(own.i2c.scl) &
                                 segsim_vmcu_pin_flags(own.i2c.sda) & VMCU_PERIPHERAL;
}

void lock(controller &own)
{
    if (rules().locks)
        segsim_vmcu_lock_once(&own.owner, 0);
}

} // namespace

bool TwoWire::connect(bool pulls_up, uint64_t site)
{
    const arduino_core &board = segsim_vmcu.profile->arduino;
    controller &own = controllers[bus];
    int clock = scl >= 0 ? scl : bus == 0 ? board.scl : rules().second_scl;
    int data = sda >= 0 ? sda : bus == 0 ? board.sda : rules().second_sda;
    if (!segsim_arduino_check_route(rules().routes, clock, data, "Wire.begin()", site))
        return false;
    own.i2c.scl = clock;
    own.i2c.sda = data;
    own.is_running = true;
    segsim_vmcu_pay(&segsim_arduino_core()->pins.mode_cost);
    if (pulls_up) {
        segsim_vmcu_stage_pin(clock, VMCU_PULL_UP, VMCU_PULL_UP);
        segsim_vmcu_stage_pin(data, VMCU_PULL_UP, VMCU_PULL_UP);
    }
    segsim_vmcu_i2c_connect(&own.i2c, site);
    return true;
}

bool TwoWire::start(uint32_t hertz, uint64_t site)
{
    controller &own = controllers[bus];
    if (rules().begins_once && has_pins(own)) {
        if (scl >= 0 && sda >= 0 && (scl != own.i2c.scl || sda != own.i2c.sda))
            segsim_vmcu_report(SEGSIM_MISSING_SETUP, site,
                               "Wire.begin() did nothing: Wire is already on pins %d and %d; "
                               "give it its pins first, or call Wire.end()",
                               own.i2c.sda, own.i2c.scl);
        return true;
    }
    if (hertz > 0 || own.i2c.hertz <= 0 || !rules().keeps_early_rate)
        own.i2c.hertz = rules().rate(hertz ? hertz : USUAL_HERTZ);
    return connect(rules().pulls_up, site);
}

bool TwoWire::begin()
{
    return start(0, GUEST_CALLER);
}

bool TwoWire::begin(int)
{
    return start(0, GUEST_CALLER);
}

bool TwoWire::begin(int sda_pin, int scl_pin, uint32_t hertz)
{
    return setPins(sda_pin, scl_pin) && start(hertz, GUEST_CALLER);
}

bool TwoWire::end()
{
    controller &own = controllers[bus];
    if (!own.is_running)
        return true;
    own.is_running = false;
    segsim_vmcu_stage_pin(own.i2c.scl, VMCU_MODE, 0);
    segsim_vmcu_stage_pin(own.i2c.sda, VMCU_MODE, 0);
    segsim_vmcu_commit_pins(GUEST_CALLER);
    return true;
}

bool TwoWire::setClock(uint32_t hertz)
{
    if (hertz > 0)
        controllers[bus].i2c.hertz = rules().rate(hertz);
    return hertz > 0;
}

uint32_t TwoWire::getClock() const
{
    return static_cast<uint32_t>(controllers[bus].i2c.hertz);
}

bool TwoWire::is_ready(uint64_t site)
{
    controller &own = controllers[bus];
    if (!own.is_running && rules().unbegun_cycles > 0) {
        if (own.i2c.hertz <= 0)
            own.i2c.hertz = segsim_vmcu.hertz / rules().unbegun_cycles;
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, site,
                           "Wire is used with no Wire.begin(), so it runs at %.0f kHz and turns on "
                           "no pull-ups",
                           own.i2c.hertz / 1e3);
        connect(false, site);
    } else if (!has_pins(own)) {
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, site, "Wire sent nothing: %s",
                           own.is_running
                               ? "a GPIO call has taken one of its pins since Wire.begin()"
                               : "it has had no Wire.begin()");
    }
    if (has_pins(own) && rules().needs_interrupts)
        segsim_arduino_need_interrupts("A transfer on Wire", site);
    return has_pins(own);
}

/* Takes a vmcu_i2c_result, and gives the core's code for it. */
int TwoWire::finish(int result, uint64_t site)
{
    segsim_vmcu_unlock(&controllers[bus].owner);
    if (result == VMCU_I2C_TIMEOUT && rules().waits_for_ever && !gives_up)
        segsim_vmcu_hang(site, "A transfer on Wire never returns: SCL or SDA stays low, and "
                               "Wire.setWireTimeout() has not been called");
    has_given_up |= result == VMCU_I2C_TIMEOUT;
    return rules().results[result];
}

void TwoWire::beginTransmission(int target)
{
    if (controllers[bus].is_running)
        lock(controllers[bus]);
    if (write_is_deferred)
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, GUEST_CALLER,
                           "a write on Wire was lost: after endTransmission(false), %s sends it "
                           "only with a requestFrom()",
                           segsim_arduino_core()->name);
    write_is_deferred = false;
    address = static_cast<uint8_t>(target);
    queued = 0;
}

size_t TwoWire::write(uint8_t value)
{
    if (queued == rules().buffer_bytes) {
        setWriteError();
        return 0;
    }
    output[queued++] = value;
    return 1;
}

uint8_t TwoWire::endTransmission(bool stop)
{
    if (!is_ready(GUEST_CALLER)) {
        segsim_vmcu_unlock(&controllers[bus].owner);
        return OTHER_ERROR;
    }
    write_is_deferred = !stop && rules().defers_write;
    if (write_is_deferred)
        return 0;
    size_t size = queued;
    queued = 0;
    vmcu_i2c_result result =
        segsim_vmcu_i2c_write(&controllers[bus].i2c, address, output, size, stop, GUEST_CALLER);
    return static_cast<uint8_t>(finish(result, GUEST_CALLER));
}

uint8_t TwoWire::requestFrom(int target, int count, bool stop)
{
    taken = received = 0;
    if (!is_ready(GUEST_CALLER))
        return 0;
    lock(controllers[bus]);
    vmcu_i2c *i2c = &controllers[bus].i2c;
    int size = constrain(count, 0, rules().buffer_bytes);
    vmcu_i2c_result result = VMCU_I2C_DONE;
    if (write_is_deferred)
        result = segsim_vmcu_i2c_write(i2c, address, output, queued, false, GUEST_CALLER);
    write_is_deferred = false;
    if (result == VMCU_I2C_DONE)
        result = segsim_vmcu_i2c_read(i2c, target, input, size, stop || rules().defers_write,
                                      GUEST_CALLER);
    received = finish(result, GUEST_CALLER) == 0 ? size : 0;
    return static_cast<uint8_t>(received);
}
