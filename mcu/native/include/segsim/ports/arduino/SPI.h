/* SPI, as a controller only. The class has the calls of every core. */
#ifndef _SPI_H_INCLUDED
#define _SPI_H_INCLUDED

#include "Arduino.h"

#define SPI_HAS_TRANSACTION 1

#if defined(ARDUINO_ARCH_ESP32) || defined(ARDUINO_ARCH_STM32) || defined(ARDUINO_ARCH_RP2040)
#define SPI_MODE0 0
#define SPI_MODE1 1
#define SPI_MODE2 2
#define SPI_MODE3 3
#else
#define SPI_MODE0 0x00
#define SPI_MODE1 0x04
#define SPI_MODE2 0x08
#define SPI_MODE3 0x0c
#endif

#if defined(ARDUINO_ARCH_ESP32)
#define SEGSIM_SPI_DIVIDER(by, avr_bits) ((5 * (by) / 2 - 1) << 18 | 0x1001)
#elif defined(ARDUINO_ARCH_STM32) || defined(ARDUINO_ARCH_RP2040)
#define SEGSIM_SPI_DIVIDER(by, avr_bits) (by)
#else
#define SEGSIM_SPI_DIVIDER(by, avr_bits) (avr_bits)
#endif

#define SPI_CLOCK_DIV2   SEGSIM_SPI_DIVIDER(2, 4)
#define SPI_CLOCK_DIV4   SEGSIM_SPI_DIVIDER(4, 0)
#define SPI_CLOCK_DIV8   SEGSIM_SPI_DIVIDER(8, 5)
#define SPI_CLOCK_DIV16  SEGSIM_SPI_DIVIDER(16, 1)
#define SPI_CLOCK_DIV32  SEGSIM_SPI_DIVIDER(32, 6)
#define SPI_CLOCK_DIV64  SEGSIM_SPI_DIVIDER(64, 2)
#define SPI_CLOCK_DIV128 SEGSIM_SPI_DIVIDER(128, 3)

#ifdef ARDUINO_ARCH_ESP32
#define SPI_LSBFIRST LSBFIRST
#define SPI_MSBFIRST MSBFIRST
#define HSPI         2
#define VSPI         3
#endif

struct SPISettings {
    /* A rate of 0 is the core's usual one. */
    constexpr SPISettings(uint32_t clock = 0, uint8_t bit_order = MSBFIRST, uint8_t data_mode = 0)
        : hertz(clock), order(bit_order), mode(data_mode)
    {
    }

    uint32_t hertz;
    uint8_t order, mode;
};

class SPIClass
{
public:
    /* As the ESP32 numbers its controllers: 3 is the board's own, and 2 is the other one. */
    constexpr SPIClass() : is_second(false) {}
    constexpr SPIClass(uint8_t number) : is_second(number == 2) {}
    constexpr SPIClass(int mosi_pin, int miso_pin, int sck_pin, int ss_pin = -1)
        : is_second(false), sck(sck_pin), miso(miso_pin), mosi(mosi_pin), ss(ss_pin)
    {
    }

    bool begin();
    bool begin(bool hardware_select);
    bool begin(int sck_pin, int miso_pin, int mosi_pin, int ss_pin = -1);
    void end();
    void beginTransaction(SPISettings wanted);
    void endTransaction();
    void usingInterrupt(int) {}
    void notUsingInterrupt(int) {}

    bool setSCK(int pin) { return sck = pin, true; }
    bool setMISO(int pin) { return miso = pin, true; }
    bool setMOSI(int pin) { return mosi = pin, true; }
    bool setCS(int pin) { return ss = pin, true; }
    bool setSCLK(int pin) { return setSCK(pin); }
    bool setRX(int pin) { return setMISO(pin); }
    bool setTX(int pin) { return setMOSI(pin); }
    bool setSSEL(int pin) { return setCS(pin); }
    int pinSS() const { return ss; }
    void setHwCs(bool used);

    void setBitOrder(uint8_t order);
    void setDataMode(uint8_t mode);
    void setFrequency(uint32_t hertz);
    void setClockDivider(uint32_t divider);

    uint8_t transfer(uint8_t value);
    uint16_t transfer16(uint16_t value);
    uint32_t transfer32(uint32_t value);
    void transfer(void *bytes, size_t size);
    void transfer(const void *output, void *input, size_t size);
    void transferBytes(const uint8_t *output, uint8_t *input, uint32_t size);
    void write(uint8_t value);
    void write16(uint16_t value);
    void writeBytes(const uint8_t *bytes, uint32_t size);

private:
    struct vmcu_spi controller() const;
    void choose_pins();
    bool start(uint64_t site);
    bool connect(uint64_t site);
    void apply(bool begins, uint64_t site);
    bool is_ready(uint64_t site);
    void select(bool selected, uint64_t site) const;
    uint32_t shift_word(uint32_t value, int bits, uint64_t site);
    void shift_bytes(const void *output, void *input, size_t size, uint64_t site);

    bool is_second, is_running = false, has_rate = false, drives_select = false;
    int sck = -1, miso = -1, mosi = -1, ss = -1;
    SPISettings settings;
    void *owner = nullptr;
};

typedef SPIClass HardwareSPI, SPIClassRP2040;

extern SPIClass SPI;
#ifdef ARDUINO_ARCH_RP2040
extern SPIClass SPI1;
#endif

#endif
