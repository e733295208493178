/* For classes that are beside the point of a display's test, and only have to build and return. */
#ifndef SEGSIM_STAND_IN_H
#define SEGSIM_STAND_IN_H

#if !defined(ARDUINO_ARCH_ESP32) || !defined(__cplusplus)
#error "this header is for an ESP32's sketch: give --mcu esp32"
#endif

#include <Arduino.h>

#include <functional>
#include <memory>
#include <vector>

/* A method that takes any arguments, and returns `value`. */
#define SEGSIM_GIVES(type, name, value)               \
    template <class... Any> type name(const Any &...) \
    {                                                 \
        return value;                                 \
    }

/* The same, for a method that returns nothing, or its own object. */
#define SEGSIM_IGNORES(name) SEGSIM_GIVES(void, name, )
#define SEGSIM_CHAINS(name)  SEGSIM_GIVES(auto &, name, *this)

/* A constructor that takes any arguments. */
#define SEGSIM_MADE_ANYHOW(Class) \
    template <class... Any> explicit Class(const Any &...) {}

/* A stream that has nothing to read, and takes nothing. */
template <class Base> struct segsim_closed_stream : Base {
    using Base::read;
    using Print::write;
    size_t write(uint8_t) override { return 0; }
    int available() override { return 0; }
    int read() override { return -1; }
    int peek() override { return -1; }
};

#endif
