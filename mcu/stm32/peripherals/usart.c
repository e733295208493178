#include "mcu/stm32/peripherals/usart.h"

#include "mcu/stm32/idle.h"
#include "mcu/stm32/peripherals/dma.h"
#include "mcu/stm32/peripherals/rcc.h"
#include "mcu/stm32/pins.h"

enum { SR, DR, BRR, CR1, CR2, CR3 };
/* The last four have their interrupts' enables in the same bits of CR1. */
enum { ORE = 1 << 3, IDLE = 1 << 4, RXNE = 1 << 5, TC = 1 << 6, TXE = 1 << 7 };
enum { RE = 1 << 2, TE = 1 << 3, PCE = 1 << 10, M = 1 << 12, UE = 1 << 13, OVER8 = 1 << 15 };
enum { CLKEN = 1 << 11, TWO_STOP_BITS = 1 << 13 };
enum { DMAR = 1 << 6, DMAT = 1 << 7 };
enum { TX, RX };

typedef struct usart {
    cycle_count sent_cycle, received_cycle; /* when the frame under way ends; or 0 */
    uint8_t waiting, sending;
    int receiving; /* a byte, or -1 for the silence after one */
    bool has_read_status;
} usart;

/* The last to send. If it also receives, no other takes what is typed. */
static const peripheral *console;

static bool is_on(const peripheral *unit, uint32_t half)
{
    return (unit->registers[CR1] & (UE | half)) == (UE | half) && unit->registers[BRR];
}

static cycle_count frame_end(const peripheral *unit)
{
    const uint32_t *registers = unit->registers;
    uint32_t brr = registers[BRR] & UINT16_MAX;
    cycle_count bit_cycles = registers[CR1] & OVER8 ? (brr >> 4) * 8 + (brr & 7) : brr;
    unsigned bits = 10U + ((registers[CR1] & M) != 0) + ((registers[CR2] & TWO_STOP_BITS) != 0);
    return schedule_now() + bits * (bit_cycles ? bit_cycles : 1) * rcc_divider(unit->place.bus);
}

static bool listens(const peripheral *unit)
{
    return unit->is_clocked && is_on(unit, RE) && pins_input_of(unit, RX) != NO_PIN;
}

static void begin_frames(peripheral *unit)
{
    usart *port = unit->state;
    if (!port->sent_cycle && !(unit->registers[SR] & TXE) && is_on(unit, TE)) {
        port->sending = port->waiting;
        port->sent_cycle = frame_end(unit);
        unit->registers[SR] |= TXE;
    }
    bool is_free = !port->received_cycle || port->receiving < 0;
    if (is_free && listens(unit) && (!console || console == unit || !listens(console))) {
        int typed = segsim_guest_serial_input();
        if (typed >= 0) {
            port->receiving = typed;
            port->received_cycle = frame_end(unit);
        }
    }
}

static void update(peripheral *unit)
{
    const usart *port = unit->state;
    const uint32_t *registers = unit->registers;
    begin_frames(unit);
    schedule_at(&unit->event, sooner(port->sent_cycle ? port->sent_cycle : NEVER,
                                     port->received_cycle ? port->received_cycle : NEVER));
    uint32_t status = registers[SR] | (registers[SR] & ORE ? RXNE : 0);
    peripheral_raise(unit, 0, status & registers[CR1] & (IDLE | RXNE | TC | TXE));
    dma_request(unit, REQUEST_RX, (registers[CR3] & DMAR) && (registers[SR] & RXNE));
    dma_request(unit, REQUEST_TX, (registers[CR3] & DMAT) && (registers[SR] & TXE));
}

static void finish_sending(peripheral *unit)
{
    usart *port = unit->state;
    port->sent_cycle = 0;
    if (unit->registers[SR] & TXE)
        unit->registers[SR] |= TC;
    if (pins_output_of(unit, TX) == NO_PIN)
        return;
    if ((unit->registers[CR1] & (PCE | M)) == PCE) /* the parity takes the eighth bit */
        port->sending &= 0x7f;
    console = unit;
    schedule_reach();
    segsim_guest_serial(&port->sending, 1);
}

static void finish_receiving(peripheral *unit)
{
    usart *port = unit->state;
    uint32_t *status = &unit->registers[SR];
    port->received_cycle = port->receiving < 0 ? 0 : frame_end(unit);
    if (port->receiving >= 0 && !(*status & RXNE))
        unit->registers[DR] = (uint32_t)port->receiving;
    *status |= port->receiving < 0 ? IDLE : *status & RXNE ? ORE : RXNE;
    port->receiving = -1;
}

static void fire(peripheral *unit)
{
    const usart *port = unit->state;
    if (port->sent_cycle && port->sent_cycle <= schedule_now())
        finish_sending(unit);
    if (port->received_cycle && port->received_cycle <= schedule_now())
        finish_receiving(unit);
    update(unit);
}

static uint32_t read_register(peripheral *unit, unsigned index)
{
    usart *port = unit->state;
    uint32_t *status = &unit->registers[SR];
    uint32_t cleared = index != DR ? 0 : port->has_read_status ? RXNE | ORE | IDLE : RXNE;
    unit->may_change |= listens(unit);
    if (index <= DR)
        port->has_read_status = index == SR;
    if (*status & cleared) {
        *status &= ~cleared;
        idle_disturb();
        update(unit);
    }
    return unit->registers[index];
}

static void write_register(peripheral *unit, unsigned index, uint32_t value)
{
    usart *port = unit->state;
    if (index == SR) {
        unit->registers[SR] &= value | ~(uint32_t)(RXNE | TC);
    } else if (index == DR) {
        port->waiting = (uint8_t)value;
        unit->registers[SR] &= ~(uint32_t)(TXE | TC);
    } else {
        unit->registers[index] = value;
    }
    if (index == CR2 && (value & CLKEN))
        peripheral_stand_in(unit, "synchronous mode");
    pins_drive_line(unit, TX, is_on(unit, TE) ? LINE_HIGH : LINE_OFF);
    update(unit);
}

static void reset(peripheral *unit)
{
    unit->registers[SR] = TXE | TC;
}

const peripheral_kind usart_kind = {
    .names = "SR DR BRR CR1 CR2 CR3 GTPR",
    .state_size = sizeof(usart),
    .answers_soon = true,
    .expects_handler = true,
    .reset = reset,
    .read = read_register,
    .write = write_register,
    .fire = fire,
    .note_inputs = update,
};
