/* The Arduino core, on segsim's virtual MCU. */
#ifndef Arduino_h
#define Arduino_h

#include "segsim_libc.h"

#include "avr/interrupt.h"
#include "avr/io.h"
#include "avr/pgmspace.h"
#include "binary.h"
#include "segsim_cores.h"

#define LOW  0x0
#define HIGH 0x1

#define LSBFIRST 0
#define MSBFIRST 1

#define NOT_AN_INTERRUPT (-1)
#define NOT_A_PIN        0

#define EXTERNAL 0
#define DEFAULT  1
#define INTERNAL 3

#define PI         3.1415926535897932384626433832795
#define HALF_PI    (PI / 2)
#define TWO_PI     (PI * 2)
#define DEG_TO_RAD (PI / 180)
#define RAD_TO_DEG (180 / PI)
#define EULER      2.718281828459045235360287471352

#define constrain(x, low, high) ((x) < (low) ? (low) : (x) > (high) ? (high) : (x))
#define radians(angle)          ((angle)*DEG_TO_RAD)
#define degrees(angle)          ((angle)*RAD_TO_DEG)
#define sq(x)                   ((x) * (x))

#define lowByte(x)           ((uint8_t)((x)&0xff))
#define highByte(x)          ((uint8_t)((x) >> 8))
#define bit(n)               (1UL << (n))
#define bitRead(x, n)        (((x) >> (n)) & 1)
#define bitSet(x, n)         ((x) |= 1UL << (n))
#define bitClear(x, n)       ((x) &= ~(1UL << (n)))
#define bitToggle(x, n)      ((x) ^= 1UL << (n))
#define bitWrite(x, n, high) ((high) ? bitSet(x, n) : bitClear(x, n))

#define interrupts()   sei()
#define noInterrupts() cli()

#define clockCyclesPerMicrosecond()       (F_CPU / 1000000L)
#define clockCyclesToMicroseconds(cycles) ((cycles) / clockCyclesPerMicrosecond())
#define microsecondsToClockCycles(us)     ((us)*clockCyclesPerMicrosecond())

typedef uint8_t byte;
typedef uint16_t word;
typedef bool boolean;

#ifdef __cplusplus
extern "C" {
#endif

void setup(void);
void loop(void);
void yield(void);
#ifdef ARDUINO_ARCH_AVR
void init(void);
#endif

void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t level);
int digitalRead(uint8_t pin);
void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value);
uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order);

/* PWM is not simulated: an output is high from half scale. */
int analogRead(uint8_t pin);
void analogWrite(uint8_t pin, int value);
void analogReference(uint8_t mode);
void analogReadResolution(int bits);
void analogWriteResolution(int bits);

unsigned long millis(void);
unsigned long micros(void);
void delay(unsigned long ms);
void delayMicroseconds(unsigned int us);

void attachInterrupt(uint8_t number, void (*handler)(void), int mode);
void segsim_attach_interrupt(uint8_t number, void (*handler)(void *), void *argument, int mode);
void detachInterrupt(uint8_t number);
int segsim_interrupt_of(int pin);
#define digitalPinToInterrupt(pin) segsim_interrupt_of(pin)

#ifdef __cplusplus
}

#include "HardwareSerial.h"

#ifdef ARDUINO_ARCH_STM32
extern "C++" {
#include "HardwareTimer.h"
}
#endif

#if defined(ARDUINO_ARCH_STM32) || defined(ARDUINO_ARCH_RP2040)
typedef uint8_t pin_size_t, BitOrder, PinMode, PinStatus;
#endif

/* A buzzer is not simulated: these only make the pin an output. */
void tone(uint8_t pin, unsigned int hertz, unsigned long ms = 0);
void noTone(uint8_t pin);

unsigned long pulseIn(uint8_t pin, uint8_t level, unsigned long timeout_us = 1000000);
#define pulseInLong pulseIn

long random(long end);
long random(long first, long end);
void randomSeed(unsigned long seed);
long map(long x, long from_low, long from_high, long to_low, long to_high);

inline uint16_t makeWord(uint16_t value)
{
    return value;
}

inline uint16_t makeWord(uint8_t high, uint8_t low)
{
    return static_cast<uint16_t>(high << 8 | low);
}

#define word(...) makeWord(__VA_ARGS__)
#endif

/* Where there is a C++ library, macros would break it. */
#if defined(ARDUINO_ARCH_AVR) || !defined(__cplusplus)
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#elif !defined(min) && !defined(max)
extern "C++" {
template <class A, class B> constexpr auto min(const A &a, const B &b) -> decltype(a + b)
{
    return a < b ? a : b;
}

template <class A, class B> constexpr auto max(const A &a, const B &b) -> decltype(a + b)
{
    return a > b ? a : b;
}
}
#endif

#ifdef ARDUINO_ARCH_AVR
#define abs(x)   ((x) > 0 ? (x) : -(x))
#define round(x) ((x) >= 0 ? (long)((x) + 0.5) : (long)((x)-0.5))
#endif

#define isAlpha(c)            (isalpha(c) != 0)
#define isAlphaNumeric(c)     (isalnum(c) != 0)
#define isAscii(c)            (((c) & ~0x7f) == 0)
#define isControl(c)          (iscntrl(c) != 0)
#define isGraph(c)            (isgraph(c) != 0)
#define isHexadecimalDigit(c) (isxdigit(c) != 0)
#define isLowerCase(c)        (islower(c) != 0)
#define isPrintable(c)        (isprint(c) != 0)
#define isPunct(c)            (ispunct(c) != 0)
#define isUpperCase(c)        (isupper(c) != 0)
#define isWhitespace(c)       (isblank(c) != 0)

/* Functions, as classes have members of these names. */
static inline bool isDigit(int c)
{
    return c >= '0' && c <= '9';
}

static inline bool isSpace(int c)
{
    return isspace(c) != 0;
}

static inline int toLowerCase(int c)
{
    return tolower(c);
}

static inline int toUpperCase(int c)
{
    return toupper(c);
}

#ifdef ARDUINO_ARCH_ESP32
#include "esp32-hal.h"
#endif

#endif
