#include "mcu/native/esp_idf/nvs.h"

#include <nvs.h>
#include <string.h>

#include "mcu/native/virtual_mcu/diagnostics.h"

/* ESP-IDF has as many namespaces. A handle is a namespace's number, from 1, and a flag. */
enum { MOST_NAMESPACES = 254, READ_ONLY = 0x100 };

typedef struct entry {
    struct entry *next;
    nvs_handle_t space;
    char key[NVS_KEY_NAME_MAX_SIZE];
    nvs_type_t type;
    size_t size;
    uint8_t bytes[];
} entry;

static char namespaces[MOST_NAMESPACES][NVS_KEY_NAME_MAX_SIZE];
static nvs_handle_t namespace_count;
static entry *entries;
static bool is_initialised;

bool segsim_nvs_is_ready(uint64_t site, const char *call)
{
    /* The Arduino core sees to it before setup(). */
    if (is_initialised || segsim_vmcu_platform.id == PLATFORM_ARDUINO)
        return true;
    segsim_vmcu_report(SEGSIM_MISSING_SETUP, site, "%s fails: nvs_flash_init() was not called",
                       call);
    return false;
}

esp_err_t nvs_flash_init(void)
{
    is_initialised = true;
    return ESP_OK;
}

esp_err_t nvs_flash_deinit(void)
{
    is_initialised = false;
    return ESP_OK;
}

/* A space of 0 and a key of NULL match any. Returns whether there was one. */
static bool erase(nvs_handle_t space, const char *key)
{
    bool found = false;
    for (entry **link = &entries, *each; (each = *link);) {
        if ((!space || each->space == space) && (!key || strcmp(each->key, key) == 0)) {
            *link = each->next;
            free(each);
            found = true;
        } else {
            link = &each->next;
        }
    }
    return found;
}

esp_err_t nvs_flash_erase(void)
{
    erase(0, NULL);
    namespace_count = 0;
    return nvs_flash_deinit();
}

esp_err_t nvs_open(const char *name, nvs_open_mode_t mode, nvs_handle_t *handle)
{
    segsim_vmcu_stand_in("NVS");
    if (!segsim_nvs_is_ready(GUEST_CALLER, "nvs_open()"))
        return ESP_ERR_NVS_NOT_INITIALIZED;
    nvs_handle_t index = 0;
    while (index < namespace_count && strcmp(namespaces[index], name) != 0)
        index++;
    if (index == namespace_count) {
        if (mode == NVS_READONLY)
            return ESP_ERR_NVS_NOT_FOUND;
        if (strlen(name) >= NVS_KEY_NAME_MAX_SIZE)
            return ESP_ERR_NVS_KEY_TOO_LONG;
        if (index == MOST_NAMESPACES)
            return ESP_ERR_NVS_NOT_ENOUGH_SPACE;
        memcpy(namespaces[namespace_count++], name, strlen(name) + 1);
    }
    *handle = (index + 1) | (mode == NVS_READONLY ? READ_ONLY : 0);
    return ESP_OK;
}

static esp_err_t check(nvs_handle_t handle, bool writes)
{
    nvs_handle_t space = handle & ~READ_ONLY;
    if (space == 0 || space > namespace_count)
        return ESP_ERR_NVS_INVALID_HANDLE;
    return writes && handle & READ_ONLY ? ESP_ERR_NVS_READ_ONLY : ESP_OK;
}

esp_err_t nvs_commit(nvs_handle_t handle)
{
    return check(handle, false);
}

void nvs_close(nvs_handle_t handle)
{
    (void)handle;
}

esp_err_t nvs_erase_key(nvs_handle_t handle, const char *key)
{
    if (check(handle, true) != ESP_OK)
        return check(handle, true);
    return erase(handle, key) || !key ? ESP_OK : ESP_ERR_NVS_NOT_FOUND;
}

esp_err_t nvs_erase_all(nvs_handle_t handle)
{
    return nvs_erase_key(handle, NULL);
}

static esp_err_t find(nvs_handle_t handle, const char *key, nvs_type_t type, const entry **found)
{
    if (check(handle, false) != ESP_OK)
        return check(handle, false);
    for (*found = entries; *found; *found = (*found)->next)
        if ((*found)->space == (handle & ~READ_ONLY) && strcmp((*found)->key, key) == 0 &&
            (type == NVS_TYPE_ANY || type == (*found)->type))
            return ESP_OK;
    return ESP_ERR_NVS_NOT_FOUND;
}

esp_err_t nvs_find_key(nvs_handle_t handle, const char *key, nvs_type_t *type)
{
    const entry *found = NULL;
    esp_err_t code = find(handle, key, NVS_TYPE_ANY, &found);
    if (found && type)
        *type = found->type;
    return code;
}

static esp_err_t set(nvs_handle_t handle, const char *key, nvs_type_t type, const void *bytes,
                     size_t size)
{
    if (check(handle, true) != ESP_OK)
        return check(handle, true);
    if (strlen(key) >= NVS_KEY_NAME_MAX_SIZE)
        return ESP_ERR_NVS_KEY_TOO_LONG;
    entry *made = malloc(sizeof *made + size);
    if (!made)
        return ESP_ERR_NO_MEM;
    erase(handle, key);
    *made = (entry){.next = entries, .space = handle, .type = type, .size = size};
    memcpy(made->key, key, strlen(key) + 1);
    if (size > 0)
        memcpy(made->bytes, bytes, size);
    entries = made;
    return ESP_OK;
}

/* With no `bytes`, this gives only the size. */
static esp_err_t get(nvs_handle_t handle, const char *key, nvs_type_t type, void *bytes,
                     size_t *size)
{
    const entry *found = NULL;
    esp_err_t code = find(handle, key, type, &found);
    if (!found)
        return code;
    if (!size)
        return ESP_ERR_NVS_INVALID_LENGTH;
    size_t room = *size;
    *size = found->size;
    if (bytes && room < found->size)
        return ESP_ERR_NVS_INVALID_LENGTH;
    if (bytes)
        memcpy(bytes, found->bytes, found->size);
    return ESP_OK;
}

esp_err_t nvs_set_str(nvs_handle_t handle, const char *key, const char *text)
{
    return set(handle, key, NVS_TYPE_STR, text, strlen(text) + 1);
}

esp_err_t nvs_get_str(nvs_handle_t handle, const char *key, char *text, size_t *size)
{
    return get(handle, key, NVS_TYPE_STR, text, size);
}

esp_err_t nvs_set_blob(nvs_handle_t handle, const char *key, const void *bytes, size_t size)
{
    return set(handle, key, NVS_TYPE_BLOB, bytes, size);
}

esp_err_t nvs_get_blob(nvs_handle_t handle, const char *key, void *bytes, size_t *size)
{
    return get(handle, key, NVS_TYPE_BLOB, bytes, size);
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `integer` is a type */
#define INTEGER(name, integer, type)                                               \
    esp_err_t nvs_set_##name(nvs_handle_t handle, const char *key, integer value)  \
    {                                                                              \
        return set(handle, key, type, &value, sizeof value);                       \
    }                                                                              \
    esp_err_t nvs_get_##name(nvs_handle_t handle, const char *key, integer *value) \
    {                                                                              \
        return get(handle, key, type, value, &(size_t){sizeof *value});            \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

INTEGER(u8, uint8_t, NVS_TYPE_U8)
INTEGER(u16, uint16_t, NVS_TYPE_U16)
INTEGER(u32, uint32_t, NVS_TYPE_U32)
INTEGER(u64, uint64_t, NVS_TYPE_U64)
INTEGER(i8, int8_t, NVS_TYPE_I8)
INTEGER(i16, int16_t, NVS_TYPE_I16)
INTEGER(i32, int32_t, NVS_TYPE_I32)
INTEGER(i64, int64_t, NVS_TYPE_I64)
