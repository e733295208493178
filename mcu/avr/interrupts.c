#include "mcu/avr/interrupts.h"

#include <avr_extint.h>

static avr_extint_t *external;

static void follow_enables(avr_t *avr)
{
    for (int i = 0; external && i < EXTINT_COUNT; i++) {
        if (!external->eint[i].port_ioctl || !external->eint[i].isc[1].reg)
            continue;
        bool was_enabled = external->eint[i].strict_lvl_trig;
        bool enabled = avr_regbit_get(avr, external->eint[i].vector.enable);
        external->eint[i].strict_lvl_trig = enabled;
        avr_irq_t *pin = external->io.irq + i;
        if (enabled && !was_enabled && !avr_regbit_get_array(avr, external->eint[i].isc, 2)) {
            /* A level has no flag. simavr sets one at each fall, and will not interrupt while it
             * stands. */
            avr_regbit_clear(avr, external->eint[i].vector.raised);
            avr_raise_irq(pin, pin->value);
        }
    }
}

static void on_mask_access(avr_irq_t *irq, uint32_t value, void *avr)
{
    (void)irq;
    (void)value;
    follow_enables(avr);
}

void interrupts_attach(avr_t *avr)
{
    external = core_peripheral(avr, "extint", NULL);
    for (int i = 0; external && i < EXTINT_COUNT; i++) {
        avr_io_addr_t mask = external->eint[i].vector.enable.reg;
        if (mask)
            avr_irq_register_notify(avr_iomem_getirq(avr, mask, NULL, AVR_IOMEM_IRQ_ALL),
                                    on_mask_access, avr);
    }
}

void interrupts_restart(avr_t *avr)
{
    follow_enables(avr);
}
