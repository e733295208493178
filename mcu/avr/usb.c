#include "mcu/avr/usb.h"

#include <string.h>

#include <avr_usb.h>

#include "mcu/avr/events.h"
#include "mcu/avr/interrupts.h"
#include "mcu/avr/registers.h"

/* clang-format off */
enum {
    USBCON = 0xd8, USBSTA = 0xd9, UDCON = 0xe0, UDINT = 0xe1, UDIEN = 0xe2, UDFNUML = 0xe4,
    UDFNUMH = 0xe5, UEINTX = 0xe8, UENUM = 0xe9, UECONX = 0xeb, UECFG0X = 0xec, UECFG1X = 0xed,
    UESTA0X = 0xee, UEIENX = 0xf0, UEDATX = 0xf1, UEBCLX = 0xf2, UEINT = 0xf4,
};
enum { FRZCLK = 0x20, USBE = 0x80, VBUS = 0x01, DETACH = 0x01, SOFI = 0x04, EORSTI = 0x08 };
enum { TXINI = 0x01, RXOUTI = 0x04, RXSTPI = 0x08, RWAL = 0x20, FIFOCON = 0x80 };
enum { EPEN = 0x01, CFGOK = 0x80, TYPE_BITS = 0xc1, CONTROL = 0x00, BULK_OUT = 0x80, BULK_IN = 0x81 };

enum { ENDPOINTS = 8, LARGEST_BANK = 64, SETUP_BYTES = 8 };

/* What the computer asks for, one in each frame. */
static const uint8_t requests[][SETUP_BYTES] = {
    {0x00, 0x05, 1}, /* SET_ADDRESS */
    {0x00, 0x09, 1}, /* SET_CONFIGURATION */
    {0x21, 0x22, 3}, /* SET_CONTROL_LINE_STATE, with DTR and RTS */
};
/* clang-format on */

#define FRAME_PS SEGSIM_MS(1)

/* The computer takes a bank as soon as it is handed over, so one is enough. */
typedef struct endpoint {
    uint8_t registers[UEINT - UEINTX]; /* those that UENUM selects, from UEINTX */
    uint8_t bank[LARGEST_BANK];
    unsigned filled, taken;
} endpoint;

#define OF(point, address) ((point)->registers[(address)-UEINTX])

static struct {
    interrupt *general, *transfers;
    event frame;
    unsigned frames, requests_made;
    endpoint endpoints[ENDPOINTS];
} usb;

bool usb_is_attached(void)
{
    return usb.frame.is_set;
}

static bool is_of_type(const endpoint *point, uint8_t type)
{
    return OF(point, UECONX) & EPEN && (OF(point, UECFG0X) & TYPE_BITS) == type;
}

static bool sends(const endpoint *point)
{
    return OF(point, UECFG0X) & 1;
}

static unsigned size_of(const endpoint *point)
{
    unsigned size = 8U << (OF(point, UECFG1X) >> 4 & 7);
    return size < LARGEST_BANK ? size : LARGEST_BANK;
}

static endpoint *first_of_type(uint8_t type)
{
    for (endpoint *point = usb.endpoints; point < usb.endpoints + ENDPOINTS; point++)
        if (is_of_type(point, type))
            return point;
    return NULL;
}

static uint8_t flags_of(const endpoint *point)
{
    if (is_of_type(point, CONTROL))
        return OF(point, UEINTX) | TXINI;
    if (sends(point))
        return TXINI | FIFOCON | (point->filled < size_of(point) ? RWAL : 0);
    return OF(point, UEINTX) | (point->taken < point->filled ? RWAL : 0);
}

static void update_interrupts(void *context)
{
    (void)context;
    core->data[UEINT] = 0;
    for (int i = 0; i < ENDPOINTS; i++)
        if (flags_of(&usb.endpoints[i]) & OF(&usb.endpoints[i], UEIENX) & (TXINI | RXOUTI | RXSTPI))
            core->data[UEINT] |= (uint8_t)(1U << i);
    usb.transfers->is_held = core->data[UEINT];
    usb.general->is_held = core->data[UDINT] & core->data[UDIEN];
}

/* The computer */

static void make_request(endpoint *control)
{
    memcpy(control->bank, requests[usb.requests_made++], SETUP_BYTES);
    control->filled = SETUP_BYTES;
    control->taken = 0;
    OF(control, UEINTX) |= RXSTPI;
}

static void type_into(endpoint *point)
{
    for (int byte; point->filled < size_of(point) && (byte = segsim_guest_serial_input()) >= 0;)
        point->bank[point->filled++] = (uint8_t)byte;
    if (point->filled)
        OF(point, UEINTX) |= RXOUTI | FIFOCON;
}

static void on_frame(cycle_count cycle, void *context)
{
    (void)cycle;
    endpoint *control = first_of_type(CONTROL);
    endpoint *typed = first_of_type(BULK_OUT);
    if (usb.requests_made < ARRAY_SIZE(requests)) {
        if (control && !(OF(control, UEINTX) & RXSTPI))
            make_request(control);
    } else if (typed && !typed->filled) {
        type_into(typed);
    }
    core->data[UDINT] |= usb.frames++ ? SOFI : EORSTI;
    core->data[UDFNUML] = (uint8_t)usb.frames;
    core->data[UDFNUMH] = usb.frames >> 8 & 7;
    update_interrupts(context);
    event_set_time(&usb.frame, usb.frame.time_ps + FRAME_PS);
}

static void on_connection_change(void *context)
{
    (void)context;
    bool connects = (core->data[USBCON] & (USBE | FRZCLK)) == USBE && !(core->data[UDCON] & DETACH);
    if (!connects) {
        event_cancel(&usb.frame);
    } else if (!usb_is_attached()) {
        usb.frames = usb.requests_made = 0;
        event_set_time(&usb.frame, clock_time_of(register_access_end()) + FRAME_PS);
        segsim_guest_assume("A computer was taken to open the USB serial port within 4 ms.");
    }
}

/* The endpoints */

static endpoint *selected(void)
{
    return &usb.endpoints[core->data[UENUM] % ENDPOINTS];
}

static uint8_t on_endpoint_read(unsigned address, void *context)
{
    (void)context;
    endpoint *point = selected();
    if (address == UEDATX)
        return point->taken < point->filled ? point->bank[point->taken++] : 0;
    register_vouch(CYCLE_NEVER);
    if (address == UEBCLX)
        return (uint8_t)(point->filled - point->taken);
    if (address == UESTA0X)
        return CFGOK;
    return address == UEINTX ? flags_of(point) : OF(point, address);
}

/* A 0 clears a flag, and that of FIFOCON or RXSTPI hands the bank over. */
static void clear_flags(endpoint *point, uint8_t value)
{
    OF(point, UEINTX) &= value;
    if (value & (is_of_type(point, CONTROL) ? RXSTPI : FIFOCON))
        return;
    if (point == first_of_type(BULK_IN)) {
        clock_reach(register_access_end());
        segsim_guest_serial(point->bank, point->filled);
    }
    point->filled = point->taken = 0;
}

static void on_endpoint_write(unsigned address, uint8_t value, void *context)
{
    endpoint *point = selected();
    if (address == UEINTX)
        clear_flags(point, value);
    else if (address != UEDATX)
        OF(point, address) = value;
    else if (sends(point) && point->filled < size_of(point))
        point->bank[point->filled++] = value;
    update_interrupts(context);
}

static void on_flags_write(unsigned address, uint8_t value, void *context)
{
    core->data[address] &= value;
    update_interrupts(context);
}

void usb_attach(void)
{
    const avr_usb_t *known = core_peripheral("usb", NULL);
    if (!known)
        return;
    avr_int_vector_t vector = {.vector = known->usb_gen_vect, .enable = AVR_IO_REGBIT(USBCON, 7)};
    usb.general = interrupt_add(&vector, "USB_GEN");
    vector.vector = known->usb_com_vect;
    usb.transfers = interrupt_add(&vector, "USB_COM");
    usb.frame.happen = on_frame;

    register_on_change(USBCON, on_connection_change, NULL);
    register_on_change(UDCON, on_connection_change, NULL);
    register_on_change(UDIEN, update_interrupts, NULL);
    register_on_write(UDINT, on_flags_write, NULL);
    for (unsigned address = UEINTX; address < UEINT; address++) {
        if (address != UENUM) {
            register_on_read(address, on_endpoint_read, NULL);
            register_on_write(address, on_endpoint_write, NULL);
        }
    }
}

void usb_restart(void)
{
    if (!usb.general)
        return;
    memset(usb.endpoints, 0, sizeof usb.endpoints);
    core->data[USBCON] = FRZCLK;
    core->data[USBSTA] = VBUS;
    core->data[UDCON] = DETACH;
    update_interrupts(NULL);
}
