#include <SPI.h>

#include "mcu/native/arduino/cores/waits.h"
#include "mcu/native/virtual_mcu/locks.h"
#include "mcu/native/virtual_mcu/spi.h"

SPIClass SPI;
VMCU_WEAK SPIClass SPI1(2);

namespace
{

const unsigned CPOL = 2, CPHA = 1;

core_spi &rules()
{
    return segsim_arduino_core()->spi;
}

void fill_in(int *pin, int usual)
{
    if (*pin < 0)
        *pin = usual;
}

bool is_output(int pin)
{
    return segsim_vmcu_pin_flags(pin) & VMCU_OUTPUT;
}

bool is_routed(int pin)
{
    return segsim_vmcu_pin_flags(pin) & VMCU_PERIPHERAL;
}

} // namespace

vmcu_spi SPIClass::controller() const
{
    unsigned mode = settings.mode >> segsim_arduino_constants()->spi_mode_shift;
    return {sck,
            mosi,
            miso,
            rules().rate(settings.hertz ? settings.hertz : rules().usual_hertz, sck),
            (mode & CPOL) != 0,
            (mode & CPHA) != 0,
            settings.order == LSBFIRST};
}

void SPIClass::choose_pins()
{
    const arduino_core &board = segsim_vmcu.profile->arduino;
    fill_in(&sck, is_second ? rules().second_sck : board.sck);
    fill_in(&miso, is_second ? rules().second_miso : board.miso);
    fill_in(&mosi, is_second ? rules().second_mosi : board.mosi);
    fill_in(&ss, is_second ? rules().second_ss : board.ss);
}

bool SPIClass::connect(uint64_t site)
{
    choose_pins();
    if (!segsim_arduino_check_route(rules().routes, sck, mosi, "SPI.begin()", site))
        return false;
    unsigned needs = rules().needs_outputs ? VMCU_PERIPHERAL_NEEDS_OUTPUT : 0;
    segsim_vmcu_stage_pin(sck, needs, needs);
    segsim_vmcu_stage_pin(mosi, needs, needs);
    vmcu_spi spi = controller();
    segsim_vmcu_spi_connect(&spi, ss, site);
    return is_running = true;
}

bool SPIClass::start(uint64_t site)
{
    if (is_running && rules().begins_once)
        return true;
    settings = SPISettings(rules().begin_resets_rate ? 0 : settings.hertz,
                           rules().begin_resets_format ? MSBFIRST : settings.order,
                           rules().begin_resets_format ? 0 : settings.mode);
    choose_pins();
    segsim_vmcu_pay(&segsim_arduino_core()->pins.mode_cost);
    if (rules().needs_outputs) {
        /* An AVR stays the controller only while SS is an output, so its core makes it one. */
        if (!is_output(ss))
            segsim_vmcu_set_pin(ss, VMCU_OUTPUT | VMCU_LATCH | VMCU_PULL_UP, ~0U, site);
        segsim_vmcu_stage_pin(sck, VMCU_OUTPUT, VMCU_OUTPUT);
        segsim_vmcu_stage_pin(mosi, VMCU_OUTPUT, VMCU_OUTPUT);
    }
    return connect(site);
}

bool SPIClass::begin()
{
    return start(GUEST_CALLER);
}

bool SPIClass::begin(bool hardware_select)
{
    bool started = start(GUEST_CALLER);
    setHwCs(started && hardware_select);
    return started;
}

bool SPIClass::begin(int sck_pin, int miso_pin, int mosi_pin, int ss_pin)
{
    if (!is_running || !rules().begins_once) {
        sck = sck_pin;
        miso = miso_pin;
        mosi = mosi_pin;
        ss = ss_pin;
    } else if (sck_pin != sck || mosi_pin != mosi) {
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, GUEST_CALLER,
                           "SPI.begin() did nothing: SPI is already on pins %d and %d; give it its "
                           "pins first, or call SPI.end()",
                           sck, mosi);
    }
    return start(GUEST_CALLER);
}

void SPIClass::end()
{
    if (!is_running)
        return;
    is_running = false;
    segsim_vmcu_pay(&segsim_arduino_core()->pins.mode_cost);
    segsim_vmcu_stage_pin(sck, VMCU_PERIPHERAL, 0);
    segsim_vmcu_stage_pin(mosi, VMCU_PERIPHERAL, 0);
    segsim_vmcu_commit_pins(GUEST_CALLER);
    setHwCs(false);
}

void SPIClass::setHwCs(bool used)
{
    if (used != drives_select)
        segsim_vmcu_set_pin(ss, VMCU_PERIPHERAL | VMCU_PERIPHERAL_LOW | VMCU_PERIPHERAL_OPEN_DRAIN,
                            used ? VMCU_PERIPHERAL : 0, GUEST_CALLER);
    drives_select = used;
}

/* Settings */

void SPIClass::apply(bool begins, uint64_t site)
{
    segsim_vmcu_pay(&rules().transfer_cost);
    vmcu_spi spi = controller();
    if (is_running)
        segsim_vmcu_spi_rest(&spi, site);
    else if (begins)
        connect(site);
}

void SPIClass::beginTransaction(SPISettings wanted)
{
    if (rules().locks && !segsim_vmcu_lock_once(&owner, GUEST_CALLER))
        segsim_vmcu_hang(GUEST_CALLER, "SPI.beginTransaction() never returns: the last one has had "
                                       "no SPI.endTransaction()");
    settings = wanted;
    has_rate = true;
    apply(rules().transaction_begins, GUEST_CALLER);
}

void SPIClass::endTransaction()
{
    segsim_vmcu_unlock(&owner);
}

void SPIClass::setBitOrder(uint8_t order)
{
    settings.order = order;
    apply(rules().setting_begins, GUEST_CALLER);
}

void SPIClass::setDataMode(uint8_t mode)
{
    settings.mode = mode;
    apply(rules().setting_begins, GUEST_CALLER);
}

void SPIClass::setFrequency(uint32_t hertz)
{
    settings.hertz = hertz;
    has_rate = true;
    apply(rules().setting_begins, GUEST_CALLER);
}

void SPIClass::setClockDivider(uint32_t divider)
{
    if (!rules().divided_hertz)
        return;
    double (*decode)(uint32_t) = segsim_arduino_constants()->spi_divisor;
    double divisor = decode ? decode(divider) : divider;
    settings.hertz =
        divisor > 0 ? static_cast<uint32_t>(ceil(rules().divided_hertz(sck) / divisor)) : 0;
    apply(rules().setting_begins, GUEST_CALLER);
}

/* Transfers */

bool SPIClass::is_ready(uint64_t site)
{
    const char *lack = nullptr;
    if (!is_running)
        lack = "SPI sent nothing: it has had no SPI.begin()";
    else if (rules().needs_outputs && !is_output(sck))
        lack = "SPI sent nothing: SCK is not an output, as SPI.begin() would have made it";
    else if (rules().needs_outputs && !is_output(ss) && !segsim_vmcu_peek_pin(ss))
        lack = "SS is an input that is not held high, which turns SPI off; make it an output";
    else if (!is_routed(sck) || (!is_routed(mosi) && is_output(mosi)))
        lack = "SPI sent nothing: a GPIO call has taken SCK or MOSI since SPI.begin()";
    else if (rules().needs_transaction && !has_rate)
        lack =
            "SPI has had no beginTransaction(), without which recent versions of this core never "
            "start it; it is run at 4 MHz, as by older ones";
    if (lack)
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, site, "%s", lack);
    if (!is_running && rules().hangs_unbegun)
        segsim_vmcu_hang(site, "SPI.transfer() never returns: it waits for an SPI that is off");
    return is_running;
}

/* The controller's own select leads and trails the clock by half a period. */
void SPIClass::select(bool selected, uint64_t site) const
{
    if (!drives_select)
        return;
    segsim_vmcu_set_pin(ss, VMCU_PERIPHERAL_LOW, selected ? VMCU_PERIPHERAL_LOW : 0, site);
    segsim_vmcu_spend(llround(0.5e12 / controller().hertz));
}

uint32_t SPIClass::shift_word(uint32_t value, int bits, uint64_t site)
{
    segsim_vmcu_pay(&rules().transfer_cost);
    if (!is_ready(site))
        return 0;
    vmcu_spi spi = controller();
    select(true, site);
    value = segsim_vmcu_spi_transfer(&spi, value, bits, site);
    select(false, site);
    return value;
}

void SPIClass::shift_bytes(const void *output, void *input, size_t size, uint64_t site)
{
    segsim_vmcu_pay(&rules().transfer_cost);
    if (!is_ready(site))
        return;
    vmcu_spi spi = controller();
    select(true, site);
    for (size_t index = 0; index < size; index++) {
        if (index > 0 && !rules().streams_buffers)
            segsim_vmcu_pay(&rules().transfer_cost);
        uint8_t sent = output ? static_cast<const uint8_t *>(output)[index] : 0xff;
        uint32_t answer = segsim_vmcu_spi_transfer(&spi, sent, 8, site);
        if (input)
            static_cast<uint8_t *>(input)[index] = static_cast<uint8_t>(answer);
    }
    select(false, site);
}

uint8_t SPIClass::transfer(uint8_t value)
{
    return static_cast<uint8_t>(shift_word(value, 8, GUEST_CALLER));
}

uint16_t SPIClass::transfer16(uint16_t value)
{
    return static_cast<uint16_t>(shift_word(value, 16, GUEST_CALLER));
}

uint32_t SPIClass::transfer32(uint32_t value)
{
    return shift_word(value, 32, GUEST_CALLER);
}

void SPIClass::write(uint8_t value)
{
    shift_word(value, 8, GUEST_CALLER);
}

void SPIClass::write16(uint16_t value)
{
    shift_word(value, 16, GUEST_CALLER);
}

void SPIClass::transfer(void *bytes, size_t size)
{
    shift_bytes(bytes, bytes, size, GUEST_CALLER);
}

void SPIClass::transfer(const void *output, void *input, size_t size)
{
    shift_bytes(output, input, size, GUEST_CALLER);
}

void SPIClass::transferBytes(const uint8_t *output, uint8_t *input, uint32_t size)
{
    shift_bytes(output, input, size, GUEST_CALLER);
}

void SPIClass::writeBytes(const uint8_t *bytes, uint32_t size)
{
    shift_bytes(bytes, nullptr, size, GUEST_CALLER);
}
