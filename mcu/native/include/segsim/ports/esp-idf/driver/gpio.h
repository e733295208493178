#ifndef SEGSIM_DRIVER_GPIO_H
#define SEGSIM_DRIVER_GPIO_H

#include "../esp_system.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SEGSIM_TEN_PINS(p) p##0, p##1, p##2, p##3, p##4, p##5, p##6, p##7, p##8, p##9

typedef enum {
    GPIO_NUM_NC = -1,
    SEGSIM_TEN_PINS(GPIO_NUM_),
    SEGSIM_TEN_PINS(GPIO_NUM_1),
    SEGSIM_TEN_PINS(GPIO_NUM_2),
    SEGSIM_TEN_PINS(GPIO_NUM_3),
    SEGSIM_TEN_PINS(GPIO_NUM_4),
    GPIO_NUM_MAX,
} gpio_num_t;

#define SEGSIM_HAS_PIN(pins, pin)      ((pin) >= 0 && (pin) < GPIO_NUM_MAX && (pins) >> (pin)&1)
#define GPIO_IS_VALID_GPIO(pin)        SEGSIM_HAS_PIN(SOC_GPIO_VALID_GPIO_MASK, pin)
#define GPIO_IS_VALID_OUTPUT_GPIO(pin) SEGSIM_HAS_PIN(SOC_GPIO_VALID_OUTPUT_GPIO_MASK, pin)

enum { GPIO_MODE_DEF_INPUT = 1, GPIO_MODE_DEF_OUTPUT = 2, GPIO_MODE_DEF_OD = 4 };

typedef enum {
    GPIO_MODE_DISABLE = 0,
    GPIO_MODE_INPUT = 1,
    GPIO_MODE_OUTPUT = 2,
    GPIO_MODE_INPUT_OUTPUT = 3,
    GPIO_MODE_OUTPUT_OD = 6,
    GPIO_MODE_INPUT_OUTPUT_OD = 7,
} gpio_mode_t;

typedef enum { GPIO_PULLUP_DISABLE, GPIO_PULLUP_ENABLE } gpio_pullup_t;
typedef enum { GPIO_PULLDOWN_DISABLE, GPIO_PULLDOWN_ENABLE } gpio_pulldown_t;

typedef enum {
    GPIO_PULLUP_ONLY,
    GPIO_PULLDOWN_ONLY,
    GPIO_PULLUP_PULLDOWN,
    GPIO_FLOATING,
} gpio_pull_mode_t;

typedef enum {
    GPIO_INTR_DISABLE,
    GPIO_INTR_POSEDGE,
    GPIO_INTR_NEGEDGE,
    GPIO_INTR_ANYEDGE,
    GPIO_INTR_LOW_LEVEL,
    GPIO_INTR_HIGH_LEVEL,
    GPIO_INTR_MAX,
} gpio_int_type_t;

#define GPIO_PIN_INTR_DISABLE GPIO_INTR_DISABLE
#define GPIO_PIN_INTR_POSEDGE GPIO_INTR_POSEDGE
#define GPIO_PIN_INTR_NEGEDGE GPIO_INTR_NEGEDGE

typedef enum {
    GPIO_DRIVE_CAP_0,
    GPIO_DRIVE_CAP_1,
    GPIO_DRIVE_CAP_2,
    GPIO_DRIVE_CAP_3,
    GPIO_DRIVE_CAP_DEFAULT = GPIO_DRIVE_CAP_2,
} gpio_drive_cap_t;

typedef struct {
    uint64_t pin_bit_mask;
    gpio_mode_t mode;
    gpio_pullup_t pull_up_en;
    gpio_pulldown_t pull_down_en;
    gpio_int_type_t intr_type;
} gpio_config_t;

typedef void (*gpio_isr_t)(void *arg);

esp_err_t gpio_config(const gpio_config_t *config);
esp_err_t gpio_reset_pin(gpio_num_t pin);
esp_err_t gpio_set_direction(gpio_num_t pin, gpio_mode_t mode);
esp_err_t gpio_set_level(gpio_num_t pin, uint32_t level);
int gpio_get_level(gpio_num_t pin);
esp_err_t gpio_set_drive_capability(gpio_num_t pin, gpio_drive_cap_t strength);
void esp_rom_gpio_pad_select_gpio(uint32_t pin);
#define gpio_pad_select_gpio(pin) esp_rom_gpio_pad_select_gpio(pin)

esp_err_t gpio_set_pull_mode(gpio_num_t pin, gpio_pull_mode_t pull);
esp_err_t gpio_pullup_en(gpio_num_t pin);
esp_err_t gpio_pullup_dis(gpio_num_t pin);
esp_err_t gpio_pulldown_en(gpio_num_t pin);
esp_err_t gpio_pulldown_dis(gpio_num_t pin);

/* These matter only in a deep sleep. */
#define gpio_hold_en(pin)          SEGSIM_ACCEPT(pin, 0)
#define gpio_hold_dis(pin)         SEGSIM_ACCEPT(pin, 0)
#define gpio_deep_sleep_hold_en()  ((void)0)
#define rtc_gpio_deinit(pin)       SEGSIM_ACCEPT(pin, 0)
#define rtc_gpio_isolate(pin)      SEGSIM_ACCEPT(pin, 0)
#define rtc_gpio_pullup_en(pin)    gpio_pullup_en(pin)
#define rtc_gpio_pullup_dis(pin)   gpio_pullup_dis(pin)
#define rtc_gpio_pulldown_en(pin)  gpio_pulldown_en(pin)
#define rtc_gpio_pulldown_dis(pin) gpio_pulldown_dis(pin)

esp_err_t gpio_install_isr_service(int flags);
esp_err_t gpio_isr_handler_add(gpio_num_t pin, gpio_isr_t handler, void *argument);
esp_err_t gpio_isr_handler_remove(gpio_num_t pin);
esp_err_t gpio_set_intr_type(gpio_num_t pin, gpio_int_type_t type);
esp_err_t gpio_intr_enable(gpio_num_t pin);
esp_err_t gpio_intr_disable(gpio_num_t pin);

#ifdef __cplusplus
}
#endif
#endif
