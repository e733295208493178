/* It starts, and is never asked. */
#ifndef SEGSIM_DNS_SERVER_H
#define SEGSIM_DNS_SERVER_H

#include "WiFiUdp.h"

enum class DNSReplyCode { NoError, FormError, ServerFailure, NonExistentDomain };

struct DNSServer {
    SEGSIM_GIVES(bool, start, segsim_arduino_stand_in("a DNS server"))
    SEGSIM_IGNORES(processNextRequest)
    SEGSIM_IGNORES(setErrorReplyCode)
    SEGSIM_IGNORES(setTTL)
    SEGSIM_IGNORES(stop)
};

#endif
