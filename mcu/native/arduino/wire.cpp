#include <Wire.h>

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/i2c.h"
#include "mcu/native/virtual_mcu/pins.h"

TwoWire Wire(0), Wire1(1);

namespace
{

const uint32_t USUAL_HERTZ = 100000;

vmcu_i2c controllers[TwoWire::BUSES];

vmcu_i2c *controller(int bus)
{
    vmcu_i2c *i2c = &controllers[bus];
    if (i2c->hertz <= 0)
        *i2c = {GUEST_NO_PIN, GUEST_NO_PIN, USUAL_HERTZ, false, 0, false, false};
    return i2c;
}

int buffer_bytes()
{
    return min(segsim_vmcu.profile->arduino.wire_buffer_bytes, int{TwoWire::MOST_BYTES});
}

} // namespace

bool TwoWire::connect(uint32_t hertz, uint64_t site)
{
    vmcu_i2c *i2c = controller(bus);
    i2c->scl = scl >= 0 ? scl : segsim_vmcu.profile->arduino.scl;
    i2c->sda = sda >= 0 ? sda : segsim_vmcu.profile->arduino.sda;
    i2c->hertz = hertz ? hertz : USUAL_HERTZ;
    segsim_vmcu_gpio_call();
    segsim_vmcu_stage_pin(i2c->scl, VMCU_PULL_UP, VMCU_PULL_UP);
    segsim_vmcu_stage_pin(i2c->sda, VMCU_PULL_UP, VMCU_PULL_UP);
    segsim_vmcu_i2c_connect(i2c, site);
    return true;
}

bool TwoWire::begin()
{
    return connect(0, GUEST_CALLER);
}

bool TwoWire::begin(int sda_pin, int scl_pin, uint32_t hertz)
{
    return setPins(sda_pin, scl_pin) && connect(hertz, GUEST_CALLER);
}

void TwoWire::end()
{
    segsim_vmcu_stage_pin(controller(bus)->scl, VMCU_MODE, 0);
    segsim_vmcu_stage_pin(controller(bus)->sda, VMCU_MODE, 0);
    segsim_vmcu_commit_pins(GUEST_CALLER);
}

bool TwoWire::setClock(uint32_t hertz)
{
    if (hertz > 0)
        controller(bus)->hertz = hertz;
    return hertz > 0;
}

uint32_t TwoWire::getClock() const
{
    return static_cast<uint32_t>(controller(bus)->hertz);
}

void TwoWire::beginTransmission(int target)
{
    address = static_cast<uint8_t>(target);
    queued = 0;
}

size_t TwoWire::write(uint8_t value)
{
    if (queued == buffer_bytes()) {
        setWriteError();
        return 0;
    }
    output[queued++] = value;
    return 1;
}

uint8_t TwoWire::endTransmission(bool stop)
{
    static const uint8_t codes[] = {0, 2, 3, 5}; /* by vmcu_i2c_result */
    size_t size = queued;
    queued = 0;
    return codes[segsim_vmcu_i2c_write(controller(bus), address, output, size, stop, GUEST_CALLER)];
}

uint8_t TwoWire::requestFrom(int target, int count, bool stop)
{
    int size = constrain(count, 0, buffer_bytes());
    vmcu_i2c_result result =
        segsim_vmcu_i2c_read(controller(bus), target, input, size, stop, GUEST_CALLER);
    taken = 0;
    received = result == VMCU_I2C_DONE ? size : 0;
    return static_cast<uint8_t>(received);
}
