/*
 * Like a real controller, this times SCL's high phase from when the line has risen, and waits for a
 * free bus before a START, so a slow bus slows it down. In quarters of a period:
 *
 *            START       a bit          STOP
 *          _________         _______         _______________
 *     SCL           \_______/       \_______/
 *          _____         _______________             _______
 *     SDA       \_______X_______________\___________/
 *            2  | 2 | 1 | 1 |   2   | 1 | 1 |   2   |   2
 *                                   ^ SDA is read
 */
#include "mcu/native/virtual_mcu/i2c.h"

#include <math.h>

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/pins.h"
#include "mcu/native/virtual_mcu/tasks.h"

#define RISE_TIMEOUT_PS SEGSIM_MS(25)

enum { ROUTED = VMCU_PERIPHERAL | VMCU_PERIPHERAL_OPEN_DRAIN };

/* Waits so many quarters of a clock period. */
static void wait_quarters(const vmcu_i2c *i2c, int quarters)
{
    segsim_vmcu_spend(llround(quarters * 0.25e12 / i2c->hertz));
}

static void put(const vmcu_i2c *i2c, int pin, bool level)
{
    segsim_vmcu_set_pin(pin, VMCU_PERIPHERAL_LOW, level ? 0 : VMCU_PERIPHERAL_LOW, i2c->site);
}

static bool sample(const vmcu_i2c *i2c, int pin)
{
    return segsim_vmcu_read_pin(pin, i2c->site);
}

static bool release_and_wait(const vmcu_i2c *i2c, int pin)
{
    put(i2c, pin, true);
    segsim_ps deadline_ps = segsim_vmcu_after(1, RISE_TIMEOUT_PS);
    while (!segsim_vmcu_peek_pin(pin)) {
        if (segsim_vmcu.now_ps >= deadline_ps)
            return sample(i2c, pin);
        segsim_vmcu_sleep_until(deadline_ps);
    }
    return true;
}

/* From just after SCL has fallen to the end of its next high phase. */
static void raise_clock(vmcu_i2c *i2c, bool data)
{
    wait_quarters(i2c, 1);
    put(i2c, i2c->sda, data);
    wait_quarters(i2c, 1);
    i2c->timed_out |= !release_and_wait(i2c, i2c->scl);
    wait_quarters(i2c, 2);
}

static bool clock_bit(vmcu_i2c *i2c, bool data, bool listen)
{
    if (i2c->timed_out)
        return true;
    raise_clock(i2c, data);
    bool level = listen && sample(i2c, i2c->sda);
    put(i2c, i2c->scl, false);
    return level;
}

void segsim_vmcu_i2c_connect(vmcu_i2c *i2c, uint64_t site)
{
    i2c->holds_bus = false;
    segsim_vmcu_use_i2c(i2c->scl, i2c->sda);
    segsim_vmcu_stage_pin(i2c->scl, ROUTED | VMCU_PERIPHERAL_LOW | VMCU_DEAF, ROUTED);
    segsim_vmcu_stage_pin(i2c->sda, ROUTED | VMCU_PERIPHERAL_LOW | VMCU_DEAF, ROUTED);
    segsim_vmcu_commit_pins(site);
}

void segsim_vmcu_i2c_start(vmcu_i2c *i2c, uint64_t site)
{
    segsim_vmcu_gpio_call();
    segsim_vmcu_tasks_note_rest();
    i2c->site = site;
    i2c->timed_out =
        !(segsim_vmcu_pin_flags(i2c->scl) & segsim_vmcu_pin_flags(i2c->sda) & VMCU_PERIPHERAL);
    if (i2c->timed_out) {
        segsim_vmcu_advise(
            "I2C was used before it was started and given its pins, so it sent nothing");
        return;
    }
    if (i2c->holds_bus) {
        raise_clock(i2c, true);
    } else {
        i2c->timed_out = !release_and_wait(i2c, i2c->scl) || !release_and_wait(i2c, i2c->sda);
        wait_quarters(i2c, 2);
    }
    if (i2c->timed_out)
        return;
    i2c->holds_bus = true;
    put(i2c, i2c->sda, false);
    wait_quarters(i2c, 2);
    put(i2c, i2c->scl, false);
}

bool segsim_vmcu_i2c_send(vmcu_i2c *i2c, uint8_t byte)
{
    for (int bit = 7; bit >= 0; bit--)
        clock_bit(i2c, byte >> bit & 1, false);
    return !clock_bit(i2c, true, true) || i2c->ignores_nack;
}

uint8_t segsim_vmcu_i2c_receive(vmcu_i2c *i2c, bool ack)
{
    unsigned byte = 0;
    for (int bit = 0; bit < 8; bit++)
        byte = byte << 1 | clock_bit(i2c, true, true);
    clock_bit(i2c, !ack, false);
    return (uint8_t)byte;
}

void segsim_vmcu_i2c_stop(vmcu_i2c *i2c)
{
    if (!i2c->holds_bus)
        return;
    i2c->holds_bus = false;
    raise_clock(i2c, false);
    release_and_wait(i2c, i2c->sda);
    wait_quarters(i2c, 2);
}

static vmcu_i2c_result finish(vmcu_i2c *i2c, vmcu_i2c_result result, bool stop)
{
    if (i2c->timed_out)
        result = VMCU_I2C_TIMEOUT;
    if (stop || result != VMCU_I2C_DONE)
        segsim_vmcu_i2c_stop(i2c);
    return result;
}

vmcu_i2c_result segsim_vmcu_i2c_write(vmcu_i2c *i2c, unsigned address, const uint8_t *bytes,
                                      size_t size, bool stop, uint64_t site)
{
    segsim_vmcu_i2c_start(i2c, site);
    if (!segsim_vmcu_i2c_send(i2c, (uint8_t)(address << 1)))
        return finish(i2c, VMCU_I2C_ADDRESS_NACK, stop);
    for (size_t index = 0; index < size; index++)
        if (!segsim_vmcu_i2c_send(i2c, bytes[index]))
            return finish(i2c, VMCU_I2C_DATA_NACK, stop);
    return finish(i2c, VMCU_I2C_DONE, stop);
}

vmcu_i2c_result segsim_vmcu_i2c_read(vmcu_i2c *i2c, unsigned address, uint8_t *bytes, size_t size,
                                     bool stop, uint64_t site)
{
    segsim_vmcu_i2c_start(i2c, site);
    if (!segsim_vmcu_i2c_send(i2c, (uint8_t)(address << 1 | 1)))
        return finish(i2c, VMCU_I2C_ADDRESS_NACK, stop);
    for (size_t index = 0; index < size; index++)
        bytes[index] = segsim_vmcu_i2c_receive(i2c, index + 1 < size);
    return finish(i2c, VMCU_I2C_DONE, stop);
}

vmcu_i2c_result segsim_vmcu_i2c_write_read(vmcu_i2c *i2c, unsigned address, const uint8_t *output,
                                           size_t output_size, uint8_t *input, size_t input_size,
                                           uint64_t site)
{
    vmcu_i2c_result result = segsim_vmcu_i2c_write(i2c, address, output, output_size, false, site);
    if (result != VMCU_I2C_DONE)
        return result;
    return segsim_vmcu_i2c_read(i2c, address, input, input_size, true, site);
}
