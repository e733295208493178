/* send(), recv() and poll() are avoided: this is linked with firmware, which may have its own. */
#include "firmware/link/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/personality.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* Silence is counted in waits, and not by the clock, which also runs while segsim is suspended. */
enum { NUDGE_MS = 5, SILENT_WAITS = 10000 / NUDGE_MS };

static const struct {
    int number;
    const char *meaning;
} fatal_signals[] = {
    {SIGSEGV, "crashed on a bad pointer or a full stack (SIGSEGV)"},
    {SIGBUS, "crashed on a bad pointer (SIGBUS)"},
    {SIGFPE, "divided by zero (SIGFPE)"},
    {SIGILL, "ran into an illegal instruction (SIGILL)"},
    {SIGTRAP, "ran into a trap (SIGTRAP)"},
    {SIGABRT, "aborted (SIGABRT)"},
};

/* Sealed, since a guest that shrank it would have segsim fault. Returns -1 on failure. */
static int make_memory(channel **mapped)
{
    int memory = memfd_create("segsim", MFD_CLOEXEC | MFD_ALLOW_SEALING);
    if (memory < 0)
        return -1;
    void *address = MAP_FAILED;
    if (ftruncate(memory, sizeof **mapped) == 0 && fcntl(memory, F_ADD_SEALS, F_SEAL_SHRINK) == 0)
        address = mmap(NULL, sizeof **mapped, PROT_READ | PROT_WRITE, MAP_SHARED, memory, 0);
    if (address == MAP_FAILED) {
        close(memory);
        return -1;
    }
    *mapped = address;
    return memory;
}

/* In the child. Returns only if the program could not be started. */
static void become_guest(const char *program, const char *argument, int socket, int memory,
                         pid_t parent)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent)
        return;
    /* In a group of its own, Ctrl-C does not pass for a crash, and its children end with it. */
    setpgid(0, 0);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    /* Firmware that prints or trips over an address then does so alike in every run. */
    personality((unsigned long)personality(0xffffffff) | ADDR_NO_RANDOMIZE);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    signal(SIGTTOU, SIG_IGN);

    socket = fcntl(socket, F_DUPFD_CLOEXEC, CHANNEL_MEMORY_FD + 1);
    memory = fcntl(memory, F_DUPFD_CLOEXEC, CHANNEL_MEMORY_FD + 1);
    dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    if (dup2(socket, CHANNEL_SOCKET_FD) < 0 || dup2(memory, CHANNEL_MEMORY_FD) < 0)
        return;
    closefrom(CHANNEL_MEMORY_FD + 1);
    execl(program, program, argument, (char *)NULL);
}

static bool spawn(guest_process *guest, const char *program, const char *argument,
                  const guest_settings *settings)
{
    int sockets[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0)
        return false;
    int memory = make_memory(&guest->shared);
    if (memory < 0) {
        close(sockets[0]);
        close(sockets[1]);
        return false;
    }
    guest->socket = sockets[0];
    memcpy(guest->shared->mark, CHANNEL_MARK, sizeof CHANNEL_MARK);
    guest->shared->settings = *settings;

    /* If segsim was started with SIGCHLD ignored, a crash would leave no exit status. */
    struct sigaction on_child;
    if (sigaction(SIGCHLD, NULL, &on_child) == 0 && on_child.sa_handler == SIG_IGN)
        signal(SIGCHLD, SIG_DFL);

    pid_t parent = getpid();
    pid_t child = fork();
    if (child == 0) {
        become_guest(program, argument, sockets[1], memory, parent);
        snprintf(guest->shared->end_reason, sizeof guest->shared->end_reason, "%s: cannot run: %s",
                 program, strerror(errno));
        guest->shared->ending = ENDING_REFUSAL;
        _exit(0);
    }
    close(sockets[1]);
    close(memory);
    guest->pid = child > 0 ? child : 0;
    return child > 0;
}

static bool take_mcu(guest_process *guest)
{
    channel_mcu *mcu = &guest->mcu;
    *mcu = guest->shared->mcu;
    mcu->name[GUEST_NAME_SIZE - 1] = '\0';
    for (int i = 0; i < MOST_MCUS; i++)
        mcu->others[i][GUEST_NAME_SIZE - 1] = '\0';
    for (int pin = 0; pin < MCU_PINS; pin++)
        mcu->pins.names[pin][PIN_NAME_SIZE - 1] = '\0';
    mcu->pins.examples[sizeof mcu->pins.examples - 1] = '\0';
    for (int line = 0; line < SEGSIM_BUS_PINS; line++)
        if (mcu->pins.usual[line] < NO_PIN || mcu->pins.usual[line] >= MCU_PINS)
            return false;
    return mcu->volts > 0 && mcu->volts < 100 && mcu->pullup_ohms >= 0 && mcu->pullup_ohms < 1e12;
}

bool segsim_process_start(guest_process *guest, const char *program, const char *argument,
                          const char *name, const guest_settings *settings, problem *why)
{
    *guest = (guest_process){0};
    if (!spawn(guest, program, argument, settings)) {
        segsim_problem_set(why, name, 0, "cannot start a process for it: %s", strerror(errno));
        segsim_process_close(guest);
        return false;
    }
    uint8_t message = 0;
    if (segsim_process_listen(guest, 0, &message) && message == MESSAGE_BOOTED && take_mcu(guest))
        return true;

    segsim_process_kill(guest);
    if (guest->shared->ending == ENDING_REFUSAL) {
        segsim_process_end_reason(guest, why->text, sizeof why->text);
    } else {
        char end[128];
        segsim_process_describe_end(guest, end, sizeof end);
        segsim_problem_set(why, name, 0, "the program %s before its MCU had started", end);
    }
    segsim_process_close(guest);
    return false;
}

/* The socket alone cannot tell, since a child of the guest may be holding it open. */
static bool has_exited(pid_t pid)
{
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)pid, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

bool segsim_process_listen(guest_process *guest, segsim_ps deadline_ps, uint8_t *message)
{
    uint64_t heartbeat = 0;
    int silent_waits = 0;
    while (guest->pid) {
        int ready = ppoll(&(struct pollfd){.fd = guest->socket, .events = POLLIN}, 1,
                          &(struct timespec){.tv_nsec = NUDGE_MS * 1000000L}, NULL);
        if (ready < 0 && errno == EINTR)
            continue;
        if (ready > 0 && recvfrom(guest->socket, message, 1, MSG_DONTWAIT, NULL, NULL) == 1)
            return true;

        segsim_ps now_ps = guest->shared->now_ps;
        uint64_t latest = guest->shared->logged + (uint64_t)(now_ps < deadline_ps ? now_ps : 0);
        silent_waits = latest == heartbeat ? silent_waits + 1 : 0;
        heartbeat = latest;
        guest->hung = silent_waits > SILENT_WAITS;
        if (ready != 0 || guest->hung || has_exited(guest->pid))
            segsim_process_kill(guest);
        else if (silent_waits > 0)
            kill(guest->pid, CHANNEL_NUDGE);
    }
    return false;
}

void segsim_process_answer(guest_process *guest)
{
    /* If this fails the guest is gone, which segsim_process_listen() finds. */
    sendto(guest->socket, "", 1, MSG_NOSIGNAL | MSG_DONTWAIT, NULL, 0);
}

void segsim_process_end_reason(const guest_process *guest, char *text, size_t size)
{
    const channel *shared = guest->shared;
    snprintf(text, size, "%.*s", (int)sizeof shared->end_reason, shared->end_reason);
}

bool segsim_process_exited_cleanly(const guest_process *guest)
{
    return WIFEXITED(guest->status) && WEXITSTATUS(guest->status) == 0;
}

void segsim_process_describe_end(const guest_process *guest, char *text, size_t size)
{
    if (guest->hung) {
        snprintf(text, size, "stopped responding");
    } else if (WIFEXITED(guest->status)) {
        snprintf(text, size, "exited with status %d", WEXITSTATUS(guest->status));
    } else {
        int number = WTERMSIG(guest->status);
        snprintf(text, size, "was ended by signal %d (%s)", number, strsignal(number));
        for (size_t i = 0; i < sizeof fatal_signals / sizeof *fatal_signals; i++)
            if (fatal_signals[i].number == number)
                snprintf(text, size, "%s", fatal_signals[i].meaning);
    }
}

void segsim_process_kill(guest_process *guest)
{
    if (!guest->pid)
        return;
    kill(-guest->pid, SIGKILL);
    kill(guest->pid, SIGKILL);
    while (waitpid(guest->pid, &guest->status, 0) < 0 && errno == EINTR)
        continue;
    guest->pid = 0;
}

void segsim_process_close(guest_process *guest)
{
    segsim_process_kill(guest);
    if (guest->shared) {
        munmap(guest->shared, sizeof *guest->shared);
        close(guest->socket);
    }
    *guest = (guest_process){0};
}
