/*
 * Makes a `crash` of what the compiler's sanitizers find: -fsanitize=bounds sees an index into an
 * array whose size is known, and AddressSanitizer sees an overrun through a pointer. Only firmware
 * that segsim has built links this file, so a user's own test keeps its own sanitizers' settings.
 */
#include <fcntl.h>
#include <string.h>

#include "mcu/native/virtual_mcu/diagnostics.h"

/* AddressSanitizer's interface, which the program may lack. */
VMCU_WEAK const char *__asan_get_report_description(void);
VMCU_WEAK char *__asan_get_report_address(void);
VMCU_WEAK int __asan_get_report_access_type(void);
VMCU_WEAK size_t __asan_get_report_access_size(void);
VMCU_WEAK void *__asan_region_is_poisoned(void *start, size_t size);
VMCU_WEAK const char *__asan_locate_address(void *address, char *name, size_t name_size,
                                            void **start, size_t *size);
VMCU_WEAK void __asan_set_error_report_callback(void (*callback)(const char *report));
VMCU_WEAK void __sanitizer_set_report_fd(intptr_t file);

/* Firmware gets away with much that is no overrun, so the rest is turned off or let pass. */
const char *__asan_default_options(void);
__attribute__((no_sanitize_address)) const char *__asan_default_options(void)
{
    return "halt_on_error=0:symbolize=0:detect_leaks=0:detect_odr_violation=0:"
           "detect_stack_use_after_return=0:alloc_dealloc_mismatch=0:new_delete_type_mismatch=0:"
           "allocator_may_return_null=1:max_malloc_fill_size=0:verify_asan_link_order=0:"
           "handle_segv=0:handle_sigbus=0:handle_sigfpe=0:use_sigaltstack=0:quarantine_size_mb=8";
}

/* A `long` or a pointer is twice as wide here, so the MCU would have stopped half way. */
static bool is_only_too_wide(char *address)
{
    size_t size = __asan_get_report_access_size();
    /* For an array that is not aligned, Clang gives the address of the last byte. */
    if ((uintptr_t)address % sizeof(int32_t) == sizeof(int32_t) - 1)
        address -= size - 1;
    return size == sizeof(long) && !__asan_get_report_access_type() &&
           !__asan_region_is_poisoned(address, sizeof(int32_t));
}

static void judge(const char *report)
{
    (void)report;
    const char *kind = __asan_get_report_description();
    char *address = __asan_get_report_address();
    if (strcmp(kind, "double-free") == 0 || strcmp(kind, "bad-free") == 0)
        segsim_vmcu_fault(0, "the firmware freed memory that it does not own");
    /* An access that only begins inside an array is of an unknown kind. */
    if ((!strstr(kind, "-buffer-") && strcmp(kind, "unknown-crash") != 0) ||
        is_only_too_wide(address))
        return;
    const char *verb = __asan_get_report_access_type() ? "wrote" : "read";
    char name[48] = "";
    void *start = NULL;
    size_t size = 0;
    __asan_locate_address(address, name, sizeof name, &start, &size);
    if (*name && !strpbrk(name, "*<"))
        segsim_vmcu_crash(0, "the firmware %s outside \"%s\", which has %zu bytes", verb, name,
                          size);
    segsim_vmcu_crash(0, "the firmware %s outside %s", verb,
                      strstr(kind, "heap") ? "a block from the heap" : "an array");
}

/* The linker's -u names this. */
void segsim_watch_for_overruns(void);
__attribute__((constructor(103))) void segsim_watch_for_overruns(void)
{
    if (!__asan_set_error_report_callback) {
        segsim_vmcu_assume("An overrun through a pointer would not be seen: AddressSanitizer's "
                           "runtime is missing (Debian: libasan8), or `ulimit -v` rules it out.");
        return;
    }
    __sanitizer_set_report_fd(open("/dev/null", O_WRONLY));
    __asan_set_error_report_callback(judge);
}

/* What GCC and Clang both hand to this check's handler. */
typedef struct checked_type {
    uint16_t kind, is_signed : 1, log_bits : 15;
    char name[];
} checked_type;

typedef struct checked_index {
    const char *file;
    uint32_t line, column;
    const checked_type *array, *index;
} checked_index;

/* With the linker's --wrap, so that it needs no runtime and clashes with none. */
void __wrap___ubsan_handle_out_of_bounds(const checked_index *check, uintptr_t index);
void __wrap___ubsan_handle_out_of_bounds(const checked_index *check, uintptr_t index)
{
    int unused_bits = check->index->log_bits < 6 ? 64 - (1 << check->index->log_bits) : 0;
    long long value = (long long)index;
    if (check->index->is_signed)
        value = (long long)((uint64_t)index << unused_bits) >> unused_bits;
    segsim_vmcu_crash(GUEST_CALLER, "the firmware used index %lld of an array of type %.80s", value,
                      check->array->name);
}

/* GCC is given that check for another reason: see firmware/project/platforms.c. */
void __wrap___ubsan_handle_builtin_unreachable(const void *place);
void __wrap___ubsan_handle_builtin_unreachable(const void *place)
{
    (void)place;
    segsim_vmcu_fault(GUEST_CALLER, "the firmware reached code that it marks as unreachable");
}
