/* Values in NVS, which is kept in memory and is empty at each boot. */
#ifndef _PREFERENCES_H_
#define _PREFERENCES_H_

#include "segsim_stand_in.h"

#include <nvs.h>

class Preferences
{
public:
    ~Preferences() { end(); }

    bool begin(const char *name, bool read_only = false, const char *partition = nullptr);
    void end();
    bool clear() { return is_open && nvs_erase_all(handle) == ESP_OK; }
    bool remove(const char *key) { return is_open && nvs_erase_key(handle, key) == ESP_OK; }
    bool isKey(const char *key);
    size_t freeEntries() const { return 500; }

#define SEGSIM_PREFERENCE(Name, type, nvs_type, stored)                                        \
    size_t put##Name(const char *key, type value)                                              \
    {                                                                                          \
        return is_open && nvs_set_##nvs_type(handle, key, value) == ESP_OK ? sizeof value : 0; \
    }                                                                                          \
    type get##Name(const char *key, type usual = 0)                                            \
    {                                                                                          \
        stored value;                                                                          \
        return is_open && nvs_get_##nvs_type(handle, key, &value) == ESP_OK ? value : usual;   \
    }

    SEGSIM_PREFERENCE(Bool, bool, u8, uint8_t)
    SEGSIM_PREFERENCE(Char, int8_t, i8, int8_t)
    SEGSIM_PREFERENCE(UChar, uint8_t, u8, uint8_t)
    SEGSIM_PREFERENCE(Short, int16_t, i16, int16_t)
    SEGSIM_PREFERENCE(UShort, uint16_t, u16, uint16_t)
    SEGSIM_PREFERENCE(Int, int32_t, i32, int32_t)
    SEGSIM_PREFERENCE(UInt, uint32_t, u32, uint32_t)
    SEGSIM_PREFERENCE(Long, int32_t, i32, int32_t)
    SEGSIM_PREFERENCE(ULong, uint32_t, u32, uint32_t)
    SEGSIM_PREFERENCE(Long64, int64_t, i64, int64_t)
    SEGSIM_PREFERENCE(ULong64, uint64_t, u64, uint64_t)

    size_t putBytes(const char *key, const void *bytes, size_t size);
    size_t getBytes(const char *key, void *bytes, size_t room);
    size_t getBytesLength(const char *key)
    {
        return getBytes(key, nullptr, 0);
    }
    size_t putFloat(const char *key, float value)
    {
        return putBytes(key, &value, sizeof value);
    }
    size_t putDouble(const char *key, double value)
    {
        return putBytes(key, &value, sizeof value);
    }
    float getFloat(const char *key, float usual = NAN)
    {
        return get_bytes_of(key, usual);
    }
    double getDouble(const char *key, double usual = NAN)
    {
        return get_bytes_of(key, usual);
    }

    size_t putString(const char *key, const String &text);
    String getString(const char *key, const String &usual = String());
    size_t getString(const char *key, char *text, size_t room);

private:
    template <class T> T get_bytes_of(const char *key, T value)
    {
        return getBytes(key, &value, sizeof value), value;
    }

    nvs_handle_t handle = 0;
    bool is_open = false;
};

#endif
