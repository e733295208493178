/* SPI, as a controller only. */
#ifndef _SPI_H_INCLUDED
#define _SPI_H_INCLUDED

#include "Arduino.h"

#define SPI_HAS_TRANSACTION 1

#define SPI_MODE0 0x00
#define SPI_MODE1 0x04
#define SPI_MODE2 0x08
#define SPI_MODE3 0x0c

#define SPI_CLOCK_DIV2   2
#define SPI_CLOCK_DIV4   4
#define SPI_CLOCK_DIV8   8
#define SPI_CLOCK_DIV16  16
#define SPI_CLOCK_DIV32  32
#define SPI_CLOCK_DIV64  64
#define SPI_CLOCK_DIV128 128

#ifdef ARDUINO_ARCH_ESP32
#define SPI_LSBFIRST LSBFIRST
#define SPI_MSBFIRST MSBFIRST
#define HSPI         2
#define VSPI         3
#endif

struct SPISettings {
    constexpr SPISettings(uint32_t clock = 4000000, uint8_t bit_order = MSBFIRST,
                          uint8_t data_mode = SPI_MODE0)
        : hertz(clock), order(bit_order), mode(data_mode)
    {
    }

    uint32_t hertz;
    uint8_t order, mode;
};

class SPIClass
{
public:
    constexpr explicit SPIClass(int number = 0) : bus(number) {}

    void begin(int sck_pin = -1, int miso_pin = -1, int mosi_pin = -1, int ss_pin = -1);
    void end();
    void beginTransaction(SPISettings wanted);
    void endTransaction() {}
    void usingInterrupt(int) {}

    void setBitOrder(uint8_t order) { settings.order = order; }
    void setDataMode(uint8_t mode);
    void setFrequency(uint32_t hertz) { settings.hertz = hertz; }

    /* Of 16 MHz, on every MCU. */
    void setClockDivider(uint8_t divider) { setFrequency(16000000U / (divider ? divider : 1)); }

    uint8_t transfer(uint8_t value);
    uint16_t transfer16(uint16_t value);
    void transfer(void *bytes, size_t size);

private:
    struct vmcu_spi controller() const;

    int bus, sck = -1, miso = -1, mosi = -1;
    SPISettings settings;
};

extern SPIClass SPI;

#endif
