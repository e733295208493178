/* File systems and updates, and the examples' way onto a network. */
#include <esp_ota_ops.h>
#include <esp_spiffs.h>
#include <protocol_examples_common.h>
#include <string.h>

#include "mcu/native/esp_idf/network.h"
#include "mcu/native/virtual_mcu/diagnostics.h"

enum { SHA256_BYTES = 32 };

esp_err_t segsim_esp_stand_in(const char *name, esp_err_t code)
{
    segsim_vmcu_stand_in("%s", name);
    return code;
}

esp_err_t segsim_mount(const char *base_path)
{
    bool is_free = base_path && *base_path && access(base_path, F_OK) != 0;
    return segsim_esp_stand_in("the file system", is_free ? ESP_OK : ESP_ERR_INVALID_STATE);
}

const esp_partition_t *esp_ota_get_running_partition(void)
{
    static const esp_partition_t factory = {
        .address = 0x10000, .size = 1 << 20, .erase_size = 4096, .label = "factory"};
    return &factory;
}

const esp_app_desc_t *esp_app_get_description(void)
{
    static const esp_app_desc_t description = {
        .magic_word = 0xabcd5432, .version = "1", .project_name = "firmware", .idf_ver = "v5.2"};
    return &description;
}

esp_err_t esp_partition_get_sha256(const esp_partition_t *partition, uint8_t *digest)
{
    (void)partition;
    memset(digest, 0, SHA256_BYTES);
    return segsim_esp_stand_in("partitions", ESP_OK);
}

esp_err_t esp_https_ota(const void *config)
{
    (void)config;
    segsim_network_fail("OTA");
    return ESP_ERR_HTTP_CONNECT;
}

esp_err_t example_connect(void)
{
    wifi_init_config_t usual = WIFI_INIT_CONFIG_DEFAULT();
    esp_wifi_init(&usual);
    esp_netif_create_default_wifi_sta();
    esp_wifi_set_mode(WIFI_MODE_STA);
    esp_wifi_set_config(WIFI_IF_STA, &(wifi_config_t){.sta.ssid = "example"});
    esp_wifi_start();
    esp_err_t code = esp_wifi_connect();
    while (code == ESP_OK && !segsim_network_is_up())
        vTaskDelay(1);
    return code;
}
