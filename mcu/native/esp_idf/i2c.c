/* The older I2C driver, with its lists of commands. */
#include <driver/i2c.h>

#include "mcu/native/esp_idf/i2c_port.h"
#include "mcu/native/virtual_mcu/diagnostics.h"

enum { FASTEST_HERTZ = 4000000 }; /* a twentieth of the bus clock */

typedef enum step_kind { START, WRITE, READ, STOP } step_kind;

typedef struct step {
    step_kind kind;
    uint8_t value;
    const uint8_t *from; /* read when the list is run; NULL for `value` */
    uint8_t *to;
    bool ack; /* to need, or to give */
} step;

typedef struct command_link {
    step *steps;
    size_t count;
} command_link;

static esp_i2c_port ports[I2C_NUM_MAX];
static bool installed[I2C_NUM_MAX];

static bool exists(i2c_port_t port)
{
    return port >= 0 && port < I2C_NUM_MAX;
}

/* If this gives ESP_OK, the caller has the port until it calls finish(). */
static esp_err_t begin(i2c_port_t port, uint64_t site)
{
    if (!exists(port))
        return ESP_ERR_INVALID_ARG;
    if (!installed[port] || ports[port].controller.hertz <= 0) {
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, site, "I2C%d sends nothing: %s was not called",
                           port, installed[port] ? "i2c_param_config()" : "i2c_driver_install()");
        return installed[port] ? ESP_ERR_TIMEOUT : ESP_ERR_INVALID_STATE;
    }
    segsim_esp_i2c_take(&ports[port], site);
    return ESP_OK;
}

static esp_err_t finish(i2c_port_t port, vmcu_i2c_result result)
{
    return segsim_esp_i2c_finish(&ports[port], result, ESP_FAIL);
}

esp_err_t i2c_param_config(i2c_port_t port, const i2c_config_t *config)
{
    if (!exists(port) || !config || config->master.clk_speed == 0 ||
        config->master.clk_speed > FASTEST_HERTZ)
        return ESP_ERR_INVALID_ARG;
    esp_err_t code =
        segsim_esp_i2c_connect(&ports[port], config->scl_io_num, config->scl_pullup_en,
                               config->sda_io_num, config->sda_pullup_en, GUEST_CALLER);
    if (code == ESP_OK)
        ports[port].controller.hertz = config->master.clk_speed;
    return code;
}

esp_err_t i2c_driver_install(i2c_port_t port, i2c_mode_t mode, size_t rx_size, size_t tx_size,
                             int flags)
{
    (void)rx_size;
    (void)tx_size;
    (void)flags;
    if (!exists(port) || mode != I2C_MODE_MASTER)
        return ESP_ERR_INVALID_ARG;
    esp_err_t code = installed[port] ? ESP_FAIL : ESP_OK;
    installed[port] = true;
    return code;
}

esp_err_t i2c_driver_delete(i2c_port_t port)
{
    if (!exists(port))
        return ESP_ERR_INVALID_ARG;
    installed[port] = false;
    return ESP_OK;
}

i2c_cmd_handle_t i2c_cmd_link_create(void)
{
    return calloc(1, sizeof(command_link));
}

void i2c_cmd_link_delete(i2c_cmd_handle_t link)
{
    if (link)
        free(((command_link *)link)->steps);
    free(link);
}

static esp_err_t add(command_link *link, step next)
{
    if (!link)
        return ESP_ERR_INVALID_ARG;
    step *steps = realloc(link->steps, (link->count + 1) * sizeof *steps);
    if (!steps)
        return ESP_ERR_NO_MEM;
    link->steps = steps;
    steps[link->count++] = next;
    return ESP_OK;
}

esp_err_t i2c_master_start(i2c_cmd_handle_t link)
{
    return add(link, (step){.kind = START});
}

esp_err_t i2c_master_stop(i2c_cmd_handle_t link)
{
    return add(link, (step){.kind = STOP});
}

esp_err_t i2c_master_write_byte(i2c_cmd_handle_t link, uint8_t value, bool needs_ack)
{
    return add(link, (step){.kind = WRITE, .value = value, .ack = needs_ack});
}

esp_err_t i2c_master_write(i2c_cmd_handle_t link, const uint8_t *bytes, size_t size, bool needs_ack)
{
    if (bytes && size == 1)
        return i2c_master_write_byte(link, *bytes, needs_ack);
    esp_err_t code = bytes ? ESP_OK : ESP_ERR_INVALID_ARG;
    for (size_t i = 0; i < size && code == ESP_OK; i++)
        code = add(link, (step){.kind = WRITE, .from = &bytes[i], .ack = needs_ack});
    return code;
}

esp_err_t i2c_master_read(i2c_cmd_handle_t link, uint8_t *bytes, size_t size, i2c_ack_type_t ack)
{
    esp_err_t code = bytes && size > 0 ? ESP_OK : ESP_ERR_INVALID_ARG;
    for (size_t i = 0; i < size && code == ESP_OK; i++) {
        step next = {.kind = READ};
        next.to = &bytes[i];
        next.ack = ack == I2C_MASTER_ACK || (ack == I2C_MASTER_LAST_NACK && i + 1 < size);
        code = add(link, next);
    }
    return code;
}

esp_err_t i2c_master_read_byte(i2c_cmd_handle_t link, uint8_t *value, i2c_ack_type_t ack)
{
    return i2c_master_read(link, value, 1, ack);
}

/* Returns false for a NACK that matters. */
static bool take(vmcu_i2c *i2c, const step *next, uint64_t site)
{
    if (next->kind == WRITE)
        return segsim_vmcu_i2c_send(i2c, next->from ? *next->from : next->value) || !next->ack;
    if (next->kind == READ)
        *next->to = segsim_vmcu_i2c_receive(i2c, next->ack);
    else if (next->kind == START)
        segsim_vmcu_i2c_start(i2c, site);
    else
        segsim_vmcu_i2c_stop(i2c);
    return true;
}

static vmcu_i2c_result run(vmcu_i2c *i2c, const command_link *list, uint64_t site)
{
    for (size_t i = 0; i < list->count; i++) {
        if (!take(i2c, &list->steps[i], site) || i2c->timed_out) {
            vmcu_i2c_result result = i2c->timed_out ? VMCU_I2C_TIMEOUT : VMCU_I2C_DATA_NACK;
            segsim_vmcu_i2c_stop(i2c);
            return result;
        }
    }
    return VMCU_I2C_DONE;
}

esp_err_t i2c_master_cmd_begin(i2c_port_t port, i2c_cmd_handle_t link, TickType_t timeout)
{
    (void)timeout;
    esp_err_t code = link ? begin(port, GUEST_CALLER) : ESP_ERR_INVALID_ARG;
    return code != ESP_OK ? code : finish(port, run(&ports[port].controller, link, GUEST_CALLER));
}

esp_err_t i2c_master_write_to_device(i2c_port_t port, uint8_t address, const uint8_t *bytes,
                                     size_t size, TickType_t timeout)
{
    (void)timeout;
    esp_err_t code = begin(port, GUEST_CALLER);
    if (code != ESP_OK)
        return code;
    return finish(port, segsim_vmcu_i2c_write(&ports[port].controller, address, bytes, size, true,
                                              GUEST_CALLER));
}

esp_err_t i2c_master_read_from_device(i2c_port_t port, uint8_t address, uint8_t *bytes, size_t size,
                                      TickType_t timeout)
{
    (void)timeout;
    esp_err_t code = begin(port, GUEST_CALLER);
    if (code != ESP_OK)
        return code;
    return finish(port, segsim_vmcu_i2c_read(&ports[port].controller, address, bytes, size, true,
                                             GUEST_CALLER));
}

esp_err_t i2c_master_write_read_device(i2c_port_t port, uint8_t address, const uint8_t *output,
                                       size_t output_size, uint8_t *input, size_t input_size,
                                       TickType_t timeout)
{
    (void)timeout;
    esp_err_t code = begin(port, GUEST_CALLER);
    if (code != ESP_OK)
        return code;
    return finish(port, segsim_vmcu_i2c_write_read(&ports[port].controller, address, output,
                                                   output_size, input, input_size, GUEST_CALLER));
}
