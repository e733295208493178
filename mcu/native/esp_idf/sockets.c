/* The port's sys/socket.h gives each of these functions lwIP's name. */
#include <lwip/sockets.h>

#include "mcu/native/esp_idf/network.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/tasks.h"

/* lwIP's numbers, which are none of this process's files. They are handed out in turn. */
enum { FIRST_SOCKET = 54, SOCKETS = 10, LWIP_EAI_FAIL = 202 };

static segsim_ps receive_timeouts_ps[SOCKETS];

static segsim_ps duration_of(const struct timeval *time)
{
    return segsim_vmcu_times((uint64_t)time->tv_sec * 1000000 + (uint64_t)time->tv_usec,
                             SEGSIM_US(1));
}

static bool is_socket(int number)
{
    return number >= FIRST_SOCKET && number < FIRST_SOCKET + SOCKETS;
}

static int fail_with(int number, int error)
{
    errno = is_socket(number) ? error : EBADF;
    return -1;
}

static int accept_call(int number)
{
    return is_socket(number) ? 0 : fail_with(number, EBADF);
}

static int fail_to_reach(int number)
{
    segsim_network_fail("sockets");
    return fail_with(number, EHOSTUNREACH);
}

static int wait_in_vain(int number, int flags)
{
    segsim_ps timeout_ps = is_socket(number) && !(flags & MSG_DONTWAIT)
                               ? receive_timeouts_ps[number - FIRST_SOCKET]
                               : 0;
    segsim_vmcu_task_sleep_until(segsim_vmcu_after(1, timeout_ps));
    return fail_with(number, EAGAIN);
}

static void empty(fd_set *set)
{
    if (set)
        FD_ZERO(set);
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name,readability-non-const-parameter):
 * these are libc's declarations */

int socket(int domain, int type, int protocol)
{
    static int count;
    (void)domain, (void)type, (void)protocol;
    segsim_vmcu_stand_in("sockets");
    count = (count + 1) % SOCKETS;
    receive_timeouts_ps[count] = SEGSIM_NEVER;
    return FIRST_SOCKET + count;
}

int setsockopt(int number, int level, int option, const void *value, socklen_t size)
{
    if (is_socket(number) && level == SOL_SOCKET && option == SO_RCVTIMEO &&
        size == sizeof(struct timeval))
        receive_timeouts_ps[number - FIRST_SOCKET] =
            duration_of(value) ? duration_of(value) : SEGSIM_NEVER;
    return accept_call(number);
}

int bind(int number, __CONST_SOCKADDR_ARG address, socklen_t size)
{
    (void)address, (void)size;
    return accept_call(number);
}

int listen(int number, int backlog)
{
    (void)backlog;
    return accept_call(number);
}

int shutdown(int number, int how)
{
    (void)how;
    return accept_call(number);
}

int connect(int number, __CONST_SOCKADDR_ARG address, socklen_t size)
{
    (void)address, (void)size;
    return fail_to_reach(number);
}

ssize_t send(int number, const void *bytes, size_t size, int flags)
{
    (void)bytes, (void)size, (void)flags;
    return fail_with(number, ENOTCONN);
}

ssize_t sendto(int number, const void *bytes, size_t size, int flags, __CONST_SOCKADDR_ARG address,
               socklen_t address_size)
{
    (void)bytes, (void)size, (void)flags, (void)address, (void)address_size;
    return fail_to_reach(number);
}

int accept(int number, __SOCKADDR_ARG address, socklen_t *size)
{
    (void)address, (void)size;
    return wait_in_vain(number, 0);
}

ssize_t recv(int number, void *bytes, size_t size, int flags)
{
    (void)bytes, (void)size;
    return wait_in_vain(number, flags);
}

ssize_t recvfrom(int number, void *bytes, size_t size, int flags, __SOCKADDR_ARG address,
                 socklen_t *address_size)
{
    (void)bytes, (void)size, (void)address, (void)address_size;
    return wait_in_vain(number, flags);
}

int select(int count, fd_set *reading, fd_set *writing, fd_set *failing, struct timeval *timeout)
{
    (void)count;
    empty(reading);
    empty(writing);
    empty(failing);
    segsim_vmcu_task_sleep_until(timeout ? segsim_vmcu_after(1, duration_of(timeout))
                                         : SEGSIM_NEVER);
    return 0;
}

int getaddrinfo(const char *name, const char *service, const struct addrinfo *hints,
                struct addrinfo **found)
{
    (void)name, (void)service, (void)hints;
    segsim_network_fail("DNS");
    *found = NULL;
    return LWIP_EAI_FAIL;
}

struct hostent *gethostbyname(const char *name)
{
    (void)name;
    segsim_network_fail("DNS");
    return NULL;
}

/* NOLINTEND(readability-inconsistent-declaration-parameter-name,readability-non-const-parameter) */
