/* Partitions and updates. There is one partition, which is running, and no update ever comes. */
#ifndef SEGSIM_ESP_OTA_OPS_H
#define SEGSIM_ESP_OTA_OPS_H

#include "esp_http_client.h"

#ifdef __cplusplus
extern "C" {
#endif

#define ESP_ERR_OTA_VALIDATE_FAILED   0x1503
#define ESP_ERR_HTTPS_OTA_IN_PROGRESS 0x9001
#define OTA_SIZE_UNKNOWN              0xffffffff
#define OTA_WITH_SEQUENTIAL_WRITES    0xfffffffe
#define ESP_PARTITION_TABLE_OFFSET    0x8000
#define ESP_PARTITION_TABLE_MAX_LEN   0xc00
#define ESP_BOOTLOADER_OFFSET         0x1000

typedef enum {
    ESP_PARTITION_TYPE_APP,
    ESP_PARTITION_TYPE_DATA,
    ESP_PARTITION_TYPE_ANY = 0xff
} esp_partition_type_t;

typedef enum {
    ESP_PARTITION_SUBTYPE_APP_FACTORY = 0,
    ESP_PARTITION_SUBTYPE_DATA_NVS = 2,
    ESP_PARTITION_SUBTYPE_DATA_FAT = 0x81,
    ESP_PARTITION_SUBTYPE_DATA_SPIFFS,
    ESP_PARTITION_SUBTYPE_ANY = 0xff,
} esp_partition_subtype_t;

typedef struct {
    esp_partition_type_t type;
    esp_partition_subtype_t subtype;
    uint32_t address, size, erase_size;
    char label[17];
    bool encrypted;
} esp_partition_t;

typedef struct {
    uint32_t magic_word, secure_version;
    char version[32], project_name[32], time[16], date[16], idf_ver[32];
    uint8_t app_elf_sha256[32];
} esp_app_desc_t;

typedef enum {
    ESP_OTA_IMG_NEW,
    ESP_OTA_IMG_PENDING_VERIFY,
    ESP_OTA_IMG_VALID,
    ESP_OTA_IMG_INVALID,
    ESP_OTA_IMG_ABORTED,
} esp_ota_img_states_t;

typedef uint32_t esp_ota_handle_t;
typedef void *esp_https_ota_handle_t;

typedef struct {
    const esp_http_client_config_t *http_config;
    esp_err_t (*http_client_init_cb)(esp_http_client_handle_t client);
    bool bulk_flash_erase, partial_http_download;
    int max_http_request_size;
} esp_https_ota_config_t;

const esp_partition_t *esp_ota_get_running_partition(void);
const esp_app_desc_t *esp_app_get_description(void);
esp_err_t esp_partition_get_sha256(const esp_partition_t *partition, uint8_t *digest);
esp_err_t esp_https_ota(const void *config);

#define SEGSIM_NO_UPDATE(...) segsim_esp_stand_in("OTA", ESP_FAIL)
#define SEGSIM_NO_PARTITION(...) \
    (segsim_esp_stand_in("partitions", ESP_OK), (const esp_partition_t *)NULL)

#define esp_partition_find_first  SEGSIM_NO_PARTITION
#define esp_partition_read        SEGSIM_NO_UPDATE
#define esp_partition_write       SEGSIM_NO_UPDATE
#define esp_partition_erase_range SEGSIM_NO_UPDATE

#define esp_ota_get_app_description        esp_app_get_description
#define esp_ota_get_boot_partition         esp_ota_get_running_partition
#define esp_ota_get_next_update_partition  SEGSIM_NO_PARTITION
#define esp_ota_get_last_invalid_partition SEGSIM_NO_PARTITION
#define esp_ota_get_partition_description(partition, description) \
    SEGSIM_ACCEPT(partition, *(description) = *esp_app_get_description())
#define esp_ota_get_state_partition(partition, state) \
    SEGSIM_ACCEPT(partition, *(state) = ESP_OTA_IMG_VALID)
#define esp_ota_mark_app_valid_cancel_rollback()     SEGSIM_ACCEPT(0, 0)
#define esp_ota_erase_last_boot_app_partition()      SEGSIM_ACCEPT(0, 0)
#define esp_ota_mark_app_invalid_rollback_and_reboot SEGSIM_NO_UPDATE
#define esp_ota_set_boot_partition                   SEGSIM_NO_UPDATE
#define esp_ota_begin                                SEGSIM_NO_UPDATE
#define esp_ota_write                                SEGSIM_NO_UPDATE
#define esp_ota_end                                  SEGSIM_NO_UPDATE
#define esp_ota_abort                                SEGSIM_NO_UPDATE

#define esp_https_ota_begin(config, handle)             (*(handle) = NULL, esp_https_ota(config))
#define esp_https_ota_get_img_desc                      SEGSIM_NO_UPDATE
#define esp_https_ota_perform                           SEGSIM_NO_UPDATE
#define esp_https_ota_finish                            SEGSIM_NO_UPDATE
#define esp_https_ota_abort                             SEGSIM_NO_UPDATE
#define esp_https_ota_get_image_len_read(handle)        (-1)
#define esp_https_ota_get_image_size(handle)            (-1)
#define esp_https_ota_is_complete_data_received(handle) false

#ifdef __cplusplus
}
#endif
#endif
