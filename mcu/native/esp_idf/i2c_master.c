/* The newer I2C driver, with its buses and devices. */
#include <driver/i2c_master.h>

#include "mcu/native/esp_idf/i2c_port.h"
#include "mcu/native/virtual_mcu/tasks.h"
#include "mcu/native/virtual_mcu/threads.h"

enum { PROBE_HERTZ = 100000, ANY_PORT = -1 };

typedef struct transfer {
    struct transfer *next;
    i2c_master_dev_handle_t device;
    const uint8_t *output;
    uint8_t *input;
    size_t output_size, input_size;
    uint64_t site;
} transfer;

struct i2c_master_bus_t {
    esp_i2c_port port;
    bool is_in_use;
    size_t queue_depth; /* 0 for a bus whose transfers block */
    transfer *queue;
    vmcu_thread sender;
};

struct i2c_master_dev_t {
    i2c_master_bus_handle_t bus;
    i2c_device_config_t config;
    i2c_master_event_callbacks_t callbacks;
    void *argument;
};

static struct i2c_master_bus_t buses[I2C_NUM_MAX];

/* Buses and devices */

esp_err_t i2c_new_master_bus(const i2c_master_bus_config_t *config, i2c_master_bus_handle_t *bus)
{
    if (!config || !bus || config->i2c_port < ANY_PORT || config->i2c_port >= I2C_NUM_MAX)
        return ESP_ERR_INVALID_ARG;
    i2c_master_bus_handle_t chosen =
        &buses[config->i2c_port == ANY_PORT ? buses[0].is_in_use : config->i2c_port];
    if (chosen->is_in_use)
        return config->i2c_port == ANY_PORT ? ESP_ERR_NOT_FOUND : ESP_ERR_INVALID_STATE;
    bool pulls = config->flags.enable_internal_pullup;
    esp_err_t code = segsim_esp_i2c_connect(&chosen->port, config->scl_io_num, pulls,
                                            config->sda_io_num, pulls, GUEST_CALLER);
    if (code != ESP_OK)
        return code;
    chosen->is_in_use = true;
    chosen->queue_depth = config->trans_queue_depth;
    *bus = chosen;
    return ESP_OK;
}

esp_err_t i2c_del_master_bus(i2c_master_bus_handle_t bus)
{
    if (!bus)
        return ESP_ERR_INVALID_ARG;
    bus->is_in_use = false;
    return ESP_OK;
}

esp_err_t i2c_master_bus_add_device(i2c_master_bus_handle_t bus, const i2c_device_config_t *config,
                                    i2c_master_dev_handle_t *device)
{
    if (!bus || !config || !device || config->scl_speed_hz == 0)
        return ESP_ERR_INVALID_ARG;
    if (!(*device = malloc(sizeof **device)))
        return ESP_ERR_NO_MEM;
    **device = (struct i2c_master_dev_t){.bus = bus, .config = *config};
    return ESP_OK;
}

esp_err_t i2c_master_bus_rm_device(i2c_master_dev_handle_t device)
{
    if (!device)
        return ESP_ERR_INVALID_ARG;
    if (device->bus->queue)
        return ESP_ERR_INVALID_STATE;
    free(device);
    return ESP_OK;
}

esp_err_t i2c_master_register_event_callbacks(i2c_master_dev_handle_t device,
                                              const i2c_master_event_callbacks_t *callbacks,
                                              void *argument)
{
    if (!device || !callbacks)
        return ESP_ERR_INVALID_ARG;
    if (device->bus->queue_depth == 0)
        return ESP_ERR_INVALID_STATE;
    device->callbacks = *callbacks;
    device->argument = argument;
    return ESP_OK;
}

/* Transfers */

static vmcu_i2c_result perform(const transfer *work)
{
    const i2c_device_config_t *config = &work->device->config;
    vmcu_i2c *i2c = &work->device->bus->port.controller;
    i2c->hertz = config->scl_speed_hz;
    i2c->ignores_nack = config->flags.disable_ack_check;
    if (!work->input)
        return segsim_vmcu_i2c_write(i2c, config->device_address, work->output, work->output_size,
                                     true, work->site);
    if (!work->output)
        return segsim_vmcu_i2c_read(i2c, config->device_address, work->input, work->input_size,
                                    true, work->site);
    return segsim_vmcu_i2c_write_read(i2c, config->device_address, work->output, work->output_size,
                                      work->input, work->input_size, work->site);
}

static void send_queued(void *context)
{
    i2c_master_bus_handle_t bus = context;
    for (transfer *first; (first = bus->queue); free(first)) {
        i2c_master_dev_handle_t device = first->device;
        i2c_master_event_data_t done = {perform(first) == VMCU_I2C_DONE ? I2C_EVENT_DONE
                                                                        : I2C_EVENT_NACK};
        if (device->callbacks.on_trans_done)
            device->callbacks.on_trans_done(device, &done, device->argument);
        bus->queue = first->next;
        segsim_vmcu_tasks_signal(bus);
    }
}

static esp_err_t enqueue(i2c_master_bus_handle_t bus, const transfer *work)
{
    transfer **link = &bus->queue;
    for (size_t waiting = 0; *link; link = &(*link)->next)
        if (++waiting > bus->queue_depth)
            return ESP_ERR_INVALID_STATE;
    if (!(*link = malloc(sizeof **link)))
        return ESP_ERR_NO_MEM;
    **link = *work;
    bus->sender.run = send_queued;
    bus->sender.context = bus;
    if (!segsim_vmcu_thread_is_running(&bus->sender))
        segsim_vmcu_start_thread(&bus->sender);
    return ESP_OK;
}

static esp_err_t block_on(const transfer *work, esp_err_t nack)
{
    esp_i2c_port *port = &work->device->bus->port;
    segsim_esp_i2c_take(port, work->site);
    return segsim_esp_i2c_finish(port, perform(work), nack);
}

static esp_err_t submit(const transfer *work)
{
    i2c_master_bus_handle_t bus = work->device->bus;
    return bus->queue_depth > 0 ? enqueue(bus, work) : block_on(work, ESP_ERR_INVALID_STATE);
}

esp_err_t i2c_master_bus_wait_all_done(i2c_master_bus_handle_t bus, int timeout_ms)
{
    if (!bus)
        return ESP_ERR_INVALID_ARG;
    segsim_ps deadline_ps =
        timeout_ms < 0 ? SEGSIM_NEVER : segsim_vmcu_after(timeout_ms, SEGSIM_MS(1));
    while (bus->queue)
        if (!segsim_vmcu_task_await(bus, deadline_ps))
            return ESP_ERR_TIMEOUT;
    return ESP_OK;
}

esp_err_t i2c_master_probe(i2c_master_bus_handle_t bus, uint16_t address, int timeout_ms)
{
    esp_err_t code = i2c_master_bus_wait_all_done(bus, timeout_ms);
    struct i2c_master_dev_t device = {
        .bus = bus, .config = {.device_address = address, .scl_speed_hz = PROBE_HERTZ}};
    return code != ESP_OK
               ? code
               : block_on(&(transfer){.device = &device, .site = GUEST_CALLER}, ESP_ERR_NOT_FOUND);
}

esp_err_t i2c_master_transmit(i2c_master_dev_handle_t device, const uint8_t *bytes, size_t size,
                              int timeout_ms)
{
    (void)timeout_ms;
    if (!device || !bytes || size == 0)
        return ESP_ERR_INVALID_ARG;
    return submit(&(transfer){NULL, device, bytes, NULL, size, 0, GUEST_CALLER});
}

esp_err_t i2c_master_receive(i2c_master_dev_handle_t device, uint8_t *bytes, size_t size,
                             int timeout_ms)
{
    (void)timeout_ms;
    if (!device || !bytes || size == 0)
        return ESP_ERR_INVALID_ARG;
    return submit(&(transfer){NULL, device, NULL, bytes, 0, size, GUEST_CALLER});
}

esp_err_t i2c_master_transmit_receive(i2c_master_dev_handle_t device, const uint8_t *output,
                                      size_t output_size, uint8_t *input, size_t input_size,
                                      int timeout_ms)
{
    (void)timeout_ms;
    if (!device || !output || !input || output_size == 0 || input_size == 0)
        return ESP_ERR_INVALID_ARG;
    return submit(&(transfer){NULL, device, output, input, output_size, input_size, GUEST_CALLER});
}
