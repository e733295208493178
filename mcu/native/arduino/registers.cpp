/* The Uno's port registers. An access takes two cycles, as sbi and cbi do. */
#include <avr/interrupt.h>

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/pins.h"

namespace
{

using avr_register = segsim_avr_register;

const unsigned INTERRUPTS_ON = 0x80;

unsigned flags_of(const avr_register &target)
{
    return target.kind == avr_register::DIRECTION ? VMCU_OUTPUT : VMCU_LATCH | VMCU_PULL_UP;
}

void take_time()
{
    segsim_vmcu.calls++;
    segsim_vmcu_spend(segsim_vmcu_cycles(2));
}

/* What was last stored. For PINx, that is PORTx. */
unsigned stored(const avr_register &target)
{
    if (target.kind == avr_register::STATUS)
        return segsim_vmcu.masked ? 0 : INTERRUPTS_ON;
    unsigned bits = 0;
    for (int index = 0; index < target.pins; index++)
        bits |= (segsim_vmcu_pin_flags(target.first_pin + index) & flags_of(target) ? 1U : 0U)
                << index;
    return bits;
}

/* Stores (register & keep) ^ flip. Writing ones to PINx toggles those bits of PORTx. */
void store(const avr_register &target, unsigned long keep, unsigned long flip, uint64_t site)
{
    take_time();
    unsigned long bits =
        (stored(target) & (target.kind == avr_register::LEVELS ? ~0UL : keep)) ^ flip;
    if (target.kind == avr_register::STATUS) {
        segsim_allow_interrupts(bits & INTERRUPTS_ON);
        return;
    }
    for (int index = 0; index < target.pins; index++)
        segsim_vmcu_stage_pin(target.first_pin + index, flags_of(target),
                              bits >> index & 1 ? ~0U : 0);
    segsim_vmcu_commit_pins(site);
}

} // namespace

segsim_avr_register::operator uint8_t() const
{
    take_time();
    if (kind != LEVELS)
        return static_cast<uint8_t>(stored(*this));
    return static_cast<uint8_t>(segsim_vmcu_read_port(first_pin, pins, GUEST_CALLER));
}

void segsim_avr_register::operator=(unsigned long value) const
{
    store(*this, 0, value, GUEST_CALLER);
}

void segsim_avr_register::operator|=(unsigned long bits) const
{
    store(*this, ~bits, bits, GUEST_CALLER);
}

void segsim_avr_register::operator&=(unsigned long bits) const
{
    store(*this, bits, 0, GUEST_CALLER);
}

void segsim_avr_register::operator^=(unsigned long bits) const
{
    store(*this, ~0UL, bits, GUEST_CALLER);
}
