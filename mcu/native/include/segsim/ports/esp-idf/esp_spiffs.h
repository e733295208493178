/* SPIFFS and LittleFS. They mount, and then no file in them can be opened. */
#ifndef SEGSIM_ESP_SPIFFS_H
#define SEGSIM_ESP_SPIFFS_H

#include <dirent.h>
#include <sys/stat.h>
#include <unistd.h>

#include "esp_partition.h"

#ifdef __cplusplus
extern "C" {
#endif

#define ESP_VFS_PATH_MAX 15

#ifndef CONFIG_SPIFFS_OBJ_NAME_LEN
#define CONFIG_SPIFFS_OBJ_NAME_LEN 32
#endif

typedef struct {
    const char *base_path, *partition_label;
    size_t max_files;
    bool format_if_mount_failed;
} esp_vfs_spiffs_conf_t;

typedef struct {
    const char *base_path, *partition_label;
    const esp_partition_t *partition;
    bool format_if_mount_failed, read_only, dont_mount, grow_on_mount;
} esp_vfs_littlefs_conf_t;

/* It fails if this computer has such a folder, as the firmware would then write there. */
esp_err_t segsim_mount(const char *base_path);

#define esp_vfs_spiffs_register(config)     segsim_mount((config)->base_path)
#define esp_vfs_spiffs_unregister(label)    SEGSIM_ACCEPT(label, 0)
#define esp_spiffs_check(label)             SEGSIM_ACCEPT(label, 0)
#define esp_spiffs_format(label)            SEGSIM_ACCEPT(label, 0)
#define esp_spiffs_info(label, total, used) SEGSIM_ACCEPT(*(total) = 1 << 20, *(used) = 0)
#define esp_vfs_littlefs_register           esp_vfs_spiffs_register
#define esp_vfs_littlefs_unregister         esp_vfs_spiffs_unregister
#define esp_littlefs_format                 esp_spiffs_format
#define esp_littlefs_info                   esp_spiffs_info

#ifdef __cplusplus
}
#endif
#endif
