#include "firmware/link/guest_signals.h"
#include "support/digest.h"

#include <errno.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <time.h>
#include <ucontext.h>
#include <unistd.h>
#include <unwind.h>

static channel *shared;

/* Faults */

static _Unwind_Reason_Code note_caller(struct _Unwind_Context *caller, void *context)
{
    size_t *count = context;
    int interrupted = 0;
    uintptr_t address = _Unwind_GetIPInfo(caller, &interrupted);
    /* A site is a return address, so it lies just past its instruction. */
    shared->fault_sites[(*count)++] = address + (interrupted ? 1 : 0);
    return *count < CHANNEL_FAULT_SITES ? _URC_NO_REASON : _URC_END_OF_STACK;
}

void segsim_guest_note_callers(void)
{
    size_t count = 0;
    _Unwind_Backtrace(note_caller, &count);
}

/* Notes where the fault was, and then dies of it: segsim takes the cause from the exit status. */
static void on_fault(int number)
{
    segsim_guest_note_callers();
    syscall(SYS_kill, getpid(), number); /* raise() is a name that firmware may have taken */
}

static void watch_faults(void)
{
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP};
    static char spare_stack[1 << 16]; /* the fault may be that the usual one is full */
    sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, NULL);

    struct sigaction action = {.sa_handler = on_fault, .sa_flags = SA_ONSTACK | SA_RESETHAND};
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++)
        sigaction(faults[i], &action, NULL);
}

/*
 * Loops with no calls. A loop that comes back to the very same state will never end, which tells
 * `while (1);` from a delay loop within a few samples. Any other gets a second of the host's time,
 * which is minutes of an MCU's.
 */

enum {
    SAMPLES = 16,
    REPEATS_OF_A_SPIN = 2,
    SAMPLE_GAP_US = 1000,
    LONGEST_WORK_US = 1000000,
    NUDGES_WHILE_BLOCKED = 100,
    STACK_WORDS_BELOW = 16, /* a leaf function keeps its variables under the stack pointer */
    STACK_WORDS = 64,
};

static void (*spin_handler)(void);

static struct silence {
    uint64_t progress;
    int64_t began_us, sampled_us;
    uint64_t states[SAMPLES];
    int samples, repeats, idle_nudges;
} silence;

void segsim_guest_on_spin(void (*handler)(void))
{
    spin_handler = handler;
}

static int64_t cpu_time_us(void)
{
    struct timespec time;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return (int64_t)time.tv_sec * 1000000 + time.tv_nsec / 1000;
}

/* A digest of the registers and the top of the stack, or 0 where their layout is not known. */
__attribute__((no_sanitize_address)) static uint64_t state_digest(const ucontext_t *interrupted)
{
#if defined(__x86_64__)
    const greg_t *registers = interrupted->uc_mcontext.gregs;
    const int register_count = REG_RIP + 1;
    uintptr_t stack_pointer = (uintptr_t)registers[REG_RSP];
#elif defined(__aarch64__)
    const unsigned long long *registers = interrupted->uc_mcontext.regs;
    const int register_count = 31;
    uintptr_t stack_pointer = interrupted->uc_mcontext.sp;
#else
    const uint64_t *registers = NULL;
    const int register_count = 0;
    uintptr_t stack_pointer = 0;
    (void)interrupted;
#endif
    if (!stack_pointer)
        return 0;
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the kernel gives registers as integers */
    const uint64_t *stack = (const uint64_t *)stack_pointer - STACK_WORDS_BELOW;
    uint64_t digest = DIGEST_START;
    for (int i = 0; i < register_count; i++)
        digest = digest_number(digest, (uint64_t)registers[i]);
    for (int i = 0; i < STACK_WORDS; i++)
        digest = digest_number(digest, stack[i]);
    return digest;
}

static bool is_spinning(const ucontext_t *interrupted)
{
    uint64_t progress = 1 + shared->logged + (uint64_t)shared->now_ps;
    int64_t now_us = cpu_time_us();
    if (progress != silence.progress) {
        silence = (struct silence){.progress = progress, .began_us = now_us, .sampled_us = now_us};
        return false;
    }
    if (now_us - silence.sampled_us < SAMPLE_GAP_US) {
        silence.sampled_us = now_us;
        return ++silence.idle_nudges > NUDGES_WHILE_BLOCKED;
    }
    silence.sampled_us = now_us;
    silence.idle_nudges = 0;

    uint64_t state = state_digest(interrupted);
    for (int i = 0; i < SAMPLES; i++)
        silence.repeats += state && state == silence.states[i];
    silence.states[silence.samples++ % SAMPLES] = state;
    return silence.repeats >= REPEATS_OF_A_SPIN || now_us - silence.began_us > LONGEST_WORK_US;
}

static void on_nudge(int number, siginfo_t *info, void *interrupted)
{
    (void)info;
    int saved_errno = errno;
    if (is_spinning(interrupted)) {
        if (!spin_handler) {
            shared->ending = ENDING_SPIN;
            _exit(0);
        }
        /* An interrupt that the handler runs may spin in its turn. */
        sigset_t nudge;
        sigemptyset(&nudge);
        sigaddset(&nudge, number);
        sigprocmask(SIG_UNBLOCK, &nudge, NULL);
        silence.progress = 0;
        spin_handler();
    }
    errno = saved_errno;
}

/* Whatever the firmware calls, the kernel then makes no socket for it. */
static void forbid_sockets(void)
{
    struct sock_filter steps[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_socket, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | ENETDOWN),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
    prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER,
          &(struct sock_fprog){sizeof steps / sizeof *steps, steps});
}

void segsim_guest_watch_signals(channel *link)
{
    forbid_sockets();
    shared = link;
    watch_faults();
    struct sigaction action = {.sa_sigaction = on_nudge, .sa_flags = SA_SIGINFO | SA_RESTART};
    sigaction(CHANNEL_NUDGE, &action, NULL);
}
