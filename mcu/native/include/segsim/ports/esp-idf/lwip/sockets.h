/* lwIP's sockets and names. The port's sys/socket.h says what they do. */
#ifndef SEGSIM_LWIP_SOCKETS_H
#define SEGSIM_LWIP_SOCKETS_H

#include <arpa/inet.h>
#include <errno.h>
#include <fcntl.h>
#include <netdb.h>
#include <netinet/tcp.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

#include "../esp_netif.h"

typedef uint8_t u8_t;
typedef uint16_t u16_t;
typedef uint32_t u32_t;
typedef int8_t err_t;

#define ERR_OK                           0
#define closesocket(socket)              close(socket)
#define inet_ntoa_r(address, text, size) inet_ntop(AF_INET, &(address), text, size)

#endif
