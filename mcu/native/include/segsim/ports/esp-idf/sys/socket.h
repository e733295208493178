/*
 * The host's types and constants, with lwIP's functions in place of the host's. No socket is
 * opened: nothing can be reached, and nothing ever arrives.
 */
#pragma GCC system_header

#ifndef SEGSIM_SYS_SOCKET_H
#define SEGSIM_SYS_SOCKET_H

#pragma redefine_extname socket lwip_socket
#pragma redefine_extname bind lwip_bind
#pragma redefine_extname listen lwip_listen
#pragma redefine_extname accept lwip_accept
#pragma redefine_extname connect lwip_connect
#pragma redefine_extname shutdown lwip_shutdown
#pragma redefine_extname setsockopt lwip_setsockopt
#pragma redefine_extname send lwip_send
#pragma redefine_extname sendto lwip_sendto
#pragma redefine_extname recv lwip_recv
#pragma redefine_extname recvfrom lwip_recvfrom
#pragma redefine_extname select lwip_select
#pragma redefine_extname getaddrinfo lwip_getaddrinfo
#pragma redefine_extname gethostbyname lwip_gethostbyname

#endif

#include_next <sys/socket.h>
