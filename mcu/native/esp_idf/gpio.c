/* A pin whose mode has no input reads low, and pull-downs are not modelled. */
#include <driver/gpio.h>

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/pins.h"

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

static bool allows(int pin, unsigned flags)
{
    if (!GPIO_IS_VALID_GPIO(pin))
        return false;
    return !(flags & VMCU_OUTPUT) || !segsim_vmcu_is_input_only(pin);
}

static esp_err_t change(int pin, unsigned mask, unsigned flags, uint64_t site)
{
    segsim_vmcu_gpio_call();
    if (!allows(pin, flags))
        return ESP_ERR_INVALID_ARG;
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

esp_err_t gpio_config(const gpio_config_t *config)
{
    unsigned flags = flags_of(config->mode) | (config->pull_up_en ? VMCU_PULL_UP : 0);
    if (config->pin_bit_mask == 0)
        return ESP_ERR_INVALID_ARG;
    for (int pin = 0; pin < 64; pin++)
        if (config->pin_bit_mask >> pin & 1 && !allows(pin, flags))
            return ESP_ERR_INVALID_ARG;
    for (int pin = 0; pin < GPIO_NUM_MAX; pin++) {
        if (config->pin_bit_mask >> pin & 1) {
            change(pin, VMCU_MODE, flags, GUEST_CALLER);
            gpio_set_intr_type((gpio_num_t)pin, config->intr_type);
        }
    }
    return ESP_OK;
}

esp_err_t gpio_reset_pin(gpio_num_t pin)
{
    gpio_set_intr_type(pin, GPIO_INTR_DISABLE);
    return change(pin, VMCU_MODE, VMCU_PULL_UP | VMCU_DEAF, GUEST_CALLER);
}

esp_err_t gpio_set_direction(gpio_num_t pin, gpio_mode_t mode)
{
    return change(pin, VMCU_MODE & ~VMCU_PULL_UP, flags_of(mode), GUEST_CALLER);
}

esp_err_t gpio_set_level(gpio_num_t pin, uint32_t level)
{
    return change(pin, VMCU_LATCH, VMCU_OUTPUT | (level ? VMCU_LATCH : 0), GUEST_CALLER);
}

int gpio_get_level(gpio_num_t pin)
{
    segsim_vmcu_gpio_call();
    return segsim_vmcu_read_pin(pin, GUEST_CALLER);
}

esp_err_t gpio_set_drive_capability(gpio_num_t pin, gpio_drive_cap_t strength)
{
    (void)strength;
    return change(pin, 0, VMCU_OUTPUT, GUEST_CALLER);
}

void esp_rom_gpio_pad_select_gpio(uint32_t pin)
{
    change((int)pin, VMCU_PERIPHERAL, 0, GUEST_CALLER);
}

esp_err_t gpio_set_pull_mode(gpio_num_t pin, gpio_pull_mode_t pull)
{
    bool up = pull == GPIO_PULLUP_ONLY || pull == GPIO_PULLUP_PULLDOWN;
    return change(pin, VMCU_PULL_UP, up ? VMCU_PULL_UP : 0, GUEST_CALLER);
}

esp_err_t gpio_pullup_en(gpio_num_t pin)
{
    return change(pin, VMCU_PULL_UP, VMCU_PULL_UP, GUEST_CALLER);
}

esp_err_t gpio_pullup_dis(gpio_num_t pin)
{
    return change(pin, VMCU_PULL_UP, 0, GUEST_CALLER);
}

esp_err_t gpio_pulldown_en(gpio_num_t pin)
{
    return change(pin, 0, 0, GUEST_CALLER);
}

esp_err_t gpio_pulldown_dis(gpio_num_t pin)
{
    return change(pin, 0, 0, GUEST_CALLER);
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
    if (!service_installed)
        return ESP_ERR_INVALID_STATE;
    if (!GPIO_IS_VALID_GPIO(pin))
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
    if (!GPIO_IS_VALID_GPIO(pin) || (unsigned)type >= GPIO_INTR_MAX)
        return ESP_ERR_INVALID_ARG;
    interrupts[pin].type = type;
    return watch(pin);
}

static esp_err_t disable(gpio_num_t pin, bool disabled)
{
    if (!GPIO_IS_VALID_GPIO(pin))
        return ESP_ERR_INVALID_ARG;
    interrupts[pin].disabled = disabled;
    return watch(pin);
}

esp_err_t gpio_intr_enable(gpio_num_t pin)
{
    return disable(pin, false);
}

esp_err_t gpio_intr_disable(gpio_num_t pin)
{
    return disable(pin, true);
}
