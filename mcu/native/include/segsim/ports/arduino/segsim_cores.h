/* The constants that differ between the cores, with their vendors' values. */
#ifndef SEGSIM_CORES_H
#define SEGSIM_CORES_H

#include <stdint.h>

#if defined(ARDUINO_ARCH_ESP32)

#define SEGSIM_SKETCH_CORE "arduino-esp32"
#define INPUT              0x01
#define OUTPUT             0x03
#define PULLUP             0x04
#define INPUT_PULLUP       0x05
#define PULLDOWN           0x08
#define INPUT_PULLDOWN     0x09
#define OPEN_DRAIN         0x10
#define OUTPUT_OPEN_DRAIN  0x13
#define ANALOG             0xc0
#define RISING             1
#define FALLING            2
#define CHANGE             3
#define ONLOW              4
#define ONHIGH             5
#define LED_BUILTIN        2
#define BUILTIN_LED        LED_BUILTIN
#define NUM_DIGITAL_PINS   40
static const uint8_t SCL = 22, SDA = 21, SCK = 18, MOSI = 23, MISO = 19, SS = 5, TX = 1, RX = 3;
static const uint8_t A0 = 36, A3 = 39, A4 = 32, A5 = 33, A6 = 34, A7 = 35, A10 = 4, A11 = 0,
                     A12 = 2, A13 = 15, A14 = 13, A15 = 12, A16 = 14, A17 = 27, A18 = 25, A19 = 26;
static const uint8_t T0 = 4, T1 = 0, T2 = 2, T3 = 15, T4 = 13, T5 = 12, T6 = 14, T7 = 27, T8 = 33,
                     T9 = 32;

#elif defined(ARDUINO_ARCH_STM32)

#include "segsim_stm32_pins.h"

#define SEGSIM_SKETCH_CORE "stm32duino"
#define INPUT              0
#define OUTPUT             1
#define INPUT_PULLUP       2
#define INPUT_PULLDOWN     3
#define INPUT_ANALOG       4
#define OUTPUT_OPEN_DRAIN  5
#define INPUT_FLOATING     INPUT
#define CHANGE             2
#define FALLING            3
#define RISING             4
#define LED_BUILTIN        PC13
#define NUM_DIGITAL_PINS   37
static const uint8_t SCL = PB6, SDA = PB7, SCK = PA5, MOSI = PA7, MISO = PA6, SS = PA4;
static const uint8_t A0 = PA0, A1 = PA1, A2 = PA2, A3 = PA3, A4 = PA4, A5 = PA5, A6 = PA6, A7 = PA7,
                     A8 = PB0, A9 = PB1;

#elif defined(ARDUINO_ARCH_RP2040)

#define SEGSIM_SKETCH_CORE "arduino-pico"
#define INPUT              0
#define OUTPUT             1
#define INPUT_PULLUP       2
#define INPUT_PULLDOWN     3
#define OUTPUT_2MA         4
#define OUTPUT_4MA         5
#define OUTPUT_8MA         6
#define OUTPUT_12MA        7
#define CHANGE             2
#define FALLING            3
#define RISING             4
#define LED_BUILTIN        25
#define NUM_DIGITAL_PINS   30
static const uint8_t SCL = 5, SDA = 4, SCK = 18, MOSI = 19, MISO = 16, SS = 17;
static const uint8_t A0 = 26, A1 = 27, A2 = 28, A3 = 29;

#else

/* With no core's macro, as in a program that CMake builds, a sketch can be run on any MCU. */
#ifdef ARDUINO_ARCH_AVR
#define SEGSIM_SKETCH_CORE "avr"
#else
#define INPUT_PULLDOWN    0x08
#define OUTPUT_OPEN_DRAIN 0x11
#endif
#define INPUT            0
#define OUTPUT           1
#define INPUT_PULLUP     2
#define CHANGE           1
#define FALLING          2
#define RISING           3
#define LED_BUILTIN      13
#define NUM_DIGITAL_PINS 20
static const uint8_t SCL = 19, SDA = 18, SCK = 13, MOSI = 11, MISO = 12, SS = 10;
static const uint8_t A0 = 14, A1 = 15, A2 = 16, A3 = 17, A4 = 18, A5 = 19, A6 = 20, A7 = 21;

#endif

/* Tells the prebuilt library whose constants it is given. */
#ifdef SEGSIM_SKETCH_CORE
__attribute__((weak)) const char *segsim_sketch_core = SEGSIM_SKETCH_CORE;
#endif

#endif
