/* It starts, and finds nothing. */
#ifndef SEGSIM_ESP_MDNS_H
#define SEGSIM_ESP_MDNS_H

#include "segsim_stand_in.h"

inline struct MDNSResponder {
    SEGSIM_GIVES(bool, begin, segsim_arduino_stand_in("mDNS"))
    SEGSIM_GIVES(bool, addService, true)
    SEGSIM_GIVES(bool, addServiceTxt, true)
    SEGSIM_GIVES(int, queryService, 0)
    SEGSIM_GIVES(IPAddress, queryHost, {})
    SEGSIM_GIVES(IPAddress, address, {})
    SEGSIM_GIVES(IPAddress, IP, {})
    SEGSIM_GIVES(String, hostname, "")
    SEGSIM_GIVES(uint16_t, port, 0)
    SEGSIM_IGNORES(setInstanceName)
    SEGSIM_IGNORES(enableArduino)
    SEGSIM_IGNORES(end)
} MDNS;

#endif
