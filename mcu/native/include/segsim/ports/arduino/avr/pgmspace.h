/* Program memory is plain memory here. */
#ifndef SEGSIM_AVR_PGMSPACE_H
#define SEGSIM_AVR_PGMSPACE_H

#include "../segsim_libc.h"

#define PROGMEM
#define PGM_P      const char *
#define PGM_VOID_P const void *
#define PSTR(text) (text)

/* A table of pointers or ints is read by words on an AVR, so a word is as wide as they are here. */
#ifdef __cplusplus
extern "C++" {
template <class T> inline uintptr_t segsim_read_word(T *const *address)
{
    return reinterpret_cast<uintptr_t>(*address);
}

inline int segsim_read_word(const int *address)
{
    return *address;
}

inline uint16_t segsim_read_word(const void *address)
{
    return *static_cast<const uint16_t *>(address);
}

inline uint16_t segsim_read_word(uintptr_t address)
{
    return *reinterpret_cast<const uint16_t *>(address);
}
}
#define pgm_read_word(address) segsim_read_word(address)
#else
#define pgm_read_word(address)                                                                \
    __builtin_choose_expr(sizeof *(address) == sizeof(void *), *(const uintptr_t *)(address), \
                          *(const uint16_t *)(address))
#endif

#define pgm_read_byte(address)  (*(const uint8_t *)(address))
#define pgm_read_dword(address) (*(const uint32_t *)(address))
#define pgm_read_float(address) (*(const float *)(address))
#define pgm_read_ptr(address)   (*(void *const *)(address))

#define pgm_read_byte_near(address)  pgm_read_byte(address)
#define pgm_read_word_near(address)  pgm_read_word(address)
#define pgm_read_dword_near(address) pgm_read_dword(address)
#define pgm_read_float_near(address) pgm_read_float(address)
#define pgm_read_ptr_near(address)   pgm_read_ptr(address)
#define pgm_read_byte_far(address)   pgm_read_byte(address)
#define pgm_read_word_far(address)   pgm_read_word(address)

#define memcmp_P     memcmp
#define memcpy_P     memcpy
#define printf_P     printf
#define snprintf_P   snprintf
#define sprintf_P    sprintf
#define strcasecmp_P strcasecmp
#define strcat_P     strcat
#define strchr_P     strchr
#define strcmp_P     strcmp
#define strcpy_P     strcpy
#define strlen_P     strlen
#define strncat_P    strncat
#define strncmp_P    strncmp
#define strncpy_P    strncpy
#define strnlen_P    strnlen
#define strstr_P     strstr
#define vsnprintf_P  vsnprintf

#endif
