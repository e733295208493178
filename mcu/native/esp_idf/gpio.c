/* A pin whose mode has no input reads low, and pull-downs are not modelled. */
#include <driver/gpio.h>

#include "mcu/native/esp_idf/pads.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/pins.h"

static vmcu_cost level_cost = {
    .what = "gpio_set_level() or gpio_get_level()", .cycles = {12, 60}, .is_gpio_call = true};
static vmcu_cost mode_cost = {
    .what = "setting a pin's direction or pull", .cycles = {40, 600}, .is_gpio_call = true};
static vmcu_cost config_cost = {.what = "configuring a pin", .cycles = {200, 4000}};

static bool has_been_output[GPIO_NUM_MAX];

static struct {
    gpio_isr_t handler;
    void *argument;
    gpio_int_type_t type;
    bool disabled;
} interrupts[GPIO_NUM_MAX];

static bool service_installed;

static unsigned flags_of(gpio_mode_t mode)
{
    return (mode & GPIO_MODE_INPUT ? 0 : VMCU_DEAF) | (mode & GPIO_MODE_OUTPUT ? VMCU_OUTPUT : 0) |
           (mode & (unsigned)GPIO_MODE_DEF_OD ? VMCU_OPEN_DRAIN : 0);
}

static bool allows(int pin, unsigned flags, uint64_t site)
{
    return flags & VMCU_OUTPUT ? segsim_esp_can_drive(pin, site) : segsim_esp_has_pin(pin, site);
}

static esp_err_t change(vmcu_cost *cost, int pin, unsigned mask, unsigned flags, uint64_t site)
{
    segsim_vmcu_pay(cost);
    if (!allows(pin, flags, site))
        return ESP_ERR_INVALID_ARG;
    if (!(segsim_esp.output_pins >> pin & 1))
        flags &= ~VMCU_PULL_UP;
    segsim_vmcu_set_pin(pin, mask, flags, site);
    return ESP_OK;
}

static void on_interrupt(int pin, unsigned event)
{
    (void)event;
    interrupts[pin].handler(interrupts[pin].argument);
}

static esp_err_t watch(int pin)
{
    static const unsigned events[GPIO_INTR_MAX] = {
        [GPIO_INTR_POSEDGE] = VMCU_RISING,
        [GPIO_INTR_NEGEDGE] = VMCU_FALLING,
        [GPIO_INTR_ANYEDGE] = VMCU_RISING | VMCU_FALLING,
        [GPIO_INTR_LOW_LEVEL] = VMCU_LOW_LEVEL,
        [GPIO_INTR_HIGH_LEVEL] = VMCU_HIGH_LEVEL,
    };
    bool wanted = interrupts[pin].handler && !interrupts[pin].disabled;
    segsim_vmcu_watch_pin(pin, wanted ? events[interrupts[pin].type] : 0, on_interrupt);
    return ESP_OK;
}

static esp_err_t configure(const gpio_config_t *config, uint64_t site)
{
    unsigned flags = flags_of(config->mode) | (config->pull_up_en ? VMCU_PULL_UP : 0);
    if (config->pin_bit_mask == 0)
        return ESP_ERR_INVALID_ARG;
    for (int pin = 0; pin < 64; pin++)
        if (config->pin_bit_mask >> pin & 1 && !allows(pin, flags, site))
            return ESP_ERR_INVALID_ARG;
    for (int pin = 0; pin < GPIO_NUM_MAX; pin++) {
        if (config->pin_bit_mask >> pin & 1) {
            segsim_esp_claim_pad(pin, site);
            change(&config_cost, pin, VMCU_MODE, flags, site);
            has_been_output[pin] |= flags & VMCU_OUTPUT;
            interrupts[pin].disabled = config->intr_type == GPIO_INTR_DISABLE;
            gpio_set_intr_type((gpio_num_t)pin, config->intr_type);
        }
    }
    return ESP_OK;
}

esp_err_t gpio_config(const gpio_config_t *config)
{
    return configure(config, GUEST_CALLER);
}

esp_err_t gpio_reset_pin(gpio_num_t pin)
{
    if (!segsim_esp_has_pin(pin, GUEST_CALLER))
        segsim_vmcu_crash(GUEST_CALLER, "gpio_reset_pin() asserts: there is no GPIO%d", pin);
    return configure(&(gpio_config_t){.pin_bit_mask = BIT64(pin), .pull_up_en = GPIO_PULLUP_ENABLE},
                     GUEST_CALLER);
}

void esp_rom_gpio_pad_select_gpio(uint32_t pin)
{
    segsim_esp_claim_pad((int)pin, GUEST_CALLER);
    change(&mode_cost, (int)pin, VMCU_PERIPHERAL, 0, GUEST_CALLER);
}

esp_err_t gpio_set_direction(gpio_num_t pin, gpio_mode_t mode)
{
    esp_err_t code =
        change(&mode_cost, pin, VMCU_MODE & ~VMCU_PULL_UP, flags_of(mode), GUEST_CALLER);
    if (code == ESP_OK && mode & GPIO_MODE_OUTPUT) {
        segsim_esp_check_pad(pin, GUEST_CALLER);
        has_been_output[pin] = true;
    }
    return code;
}

esp_err_t gpio_set_level(gpio_num_t pin, uint32_t level)
{
    unsigned before = segsim_vmcu_pin_flags(pin), latch = level ? VMCU_LATCH : 0;
    esp_err_t code = change(&level_cost, pin, VMCU_LATCH, VMCU_OUTPUT | latch, GUEST_CALLER);
    if (code != ESP_OK || (before & VMCU_LATCH) == latch)
        return code;
    has_been_output[pin] |= before & VMCU_OUTPUT;
    if (!has_been_output[pin] && segsim_vmcu_count_futile_write(pin, VMCU_TELLING_WRITES))
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, GUEST_CALLER,
                           "gpio_set_level() drives nothing: GPIO%d was never made an output", pin);
    return code;
}

int gpio_get_level(gpio_num_t pin)
{
    segsim_vmcu_pay(&level_cost);
    if (segsim_vmcu_pin_flags(pin) & VMCU_DEAF && segsim_vmcu_is_data_pin(pin))
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, GUEST_CALLER,
                           "gpio_get_level() gives 0 for DIO whatever the chip does, because the "
                           "pin's mode has no input; GPIO_MODE_INPUT_OUTPUT_OD has");
    return segsim_vmcu_read_pin(pin, GUEST_CALLER);
}

esp_err_t gpio_set_drive_capability(gpio_num_t pin, gpio_drive_cap_t strength)
{
    (void)strength;
    return change(&mode_cost, pin, 0, VMCU_OUTPUT, GUEST_CALLER);
}

esp_err_t gpio_set_pull_mode(gpio_num_t pin, gpio_pull_mode_t pull)
{
    bool up = pull == GPIO_PULLUP_ONLY || pull == GPIO_PULLUP_PULLDOWN;
    return change(&mode_cost, pin, VMCU_PULL_UP, up ? VMCU_PULL_UP : 0, GUEST_CALLER);
}

esp_err_t gpio_pullup_en(gpio_num_t pin)
{
    return change(&mode_cost, pin, VMCU_PULL_UP, VMCU_PULL_UP, GUEST_CALLER);
}

esp_err_t gpio_pullup_dis(gpio_num_t pin)
{
    return change(&mode_cost, pin, VMCU_PULL_UP, 0, GUEST_CALLER);
}

esp_err_t gpio_pulldown_en(gpio_num_t pin)
{
    return change(&mode_cost, pin, 0, 0, GUEST_CALLER);
}

esp_err_t gpio_pulldown_dis(gpio_num_t pin)
{
    return change(&mode_cost, pin, 0, 0, GUEST_CALLER);
}

esp_err_t gpio_install_isr_service(int flags)
{
    (void)flags;
    esp_err_t code = service_installed ? ESP_ERR_INVALID_STATE : ESP_OK;
    service_installed = true;
    return code;
}

esp_err_t gpio_isr_handler_add(gpio_num_t pin, gpio_isr_t handler, void *argument)
{
    if (!service_installed) {
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, GUEST_CALLER,
                           "GPIO%d gets no handler: gpio_install_isr_service() was not called",
                           pin);
        return ESP_ERR_INVALID_STATE;
    }
    if (!segsim_esp_has_pin(pin, GUEST_CALLER))
        return ESP_ERR_INVALID_ARG;
    interrupts[pin].handler = handler;
    interrupts[pin].argument = argument;
    return gpio_intr_enable(pin);
}

esp_err_t gpio_isr_handler_remove(gpio_num_t pin)
{
    return gpio_isr_handler_add(pin, NULL, NULL);
}

esp_err_t gpio_set_intr_type(gpio_num_t pin, gpio_int_type_t type)
{
    if (!segsim_esp_has_pin(pin, GUEST_CALLER) || (unsigned)type >= GPIO_INTR_MAX)
        return ESP_ERR_INVALID_ARG;
    interrupts[pin].type = type;
    return watch(pin);
}

static esp_err_t disable(gpio_num_t pin, bool disabled, uint64_t site)
{
    if (!segsim_esp_has_pin(pin, site))
        return ESP_ERR_INVALID_ARG;
    interrupts[pin].disabled = disabled;
    return watch(pin);
}

esp_err_t gpio_intr_enable(gpio_num_t pin)
{
    return disable(pin, false, GUEST_CALLER);
}

esp_err_t gpio_intr_disable(gpio_num_t pin)
{
    return disable(pin, true, GUEST_CALLER);
}
