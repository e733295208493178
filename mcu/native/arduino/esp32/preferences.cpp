#include <Preferences.h>
#include <nvs_flash.h>

bool Preferences::begin(const char *name, bool read_only, const char *)
{
    if (is_open)
        return false;
    nvs_flash_init();
    is_open = nvs_open(name, read_only ? NVS_READONLY : NVS_READWRITE, &handle) == ESP_OK;
    return is_open;
}

void Preferences::end()
{
    if (is_open)
        nvs_close(handle);
    is_open = false;
}

bool Preferences::isKey(const char *key)
{
    nvs_type_t type;
    return is_open && nvs_find_key(handle, key, &type) == ESP_OK;
}

size_t Preferences::putBytes(const char *key, const void *bytes, size_t size)
{
    return is_open && bytes && size && nvs_set_blob(handle, key, bytes, size) == ESP_OK ? size : 0;
}

size_t Preferences::getBytes(const char *key, void *bytes, size_t room)
{
    return is_open && nvs_get_blob(handle, key, room ? bytes : nullptr, &room) == ESP_OK ? room : 0;
}

size_t Preferences::putString(const char *key, const String &text)
{
    return is_open && nvs_set_str(handle, key, text.c_str()) == ESP_OK ? text.length() : 0;
}

size_t Preferences::getString(const char *key, char *text, size_t room)
{
    return is_open && nvs_get_str(handle, key, text, &room) == ESP_OK ? room : 0;
}

String Preferences::getString(const char *key, const String &usual)
{
    std::vector<char> text(getString(key, nullptr, 0));
    return !text.empty() && getString(key, text.data(), text.size()) ? String(text.data()) : usual;
}
