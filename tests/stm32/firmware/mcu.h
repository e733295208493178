/* Start-up code and a few services, for a test's firmware of one file. */
#ifndef TESTS_STM32_FIRMWARE_MCU_H
#define TESTS_STM32_FIRMWARE_MCU_H

#include "registers.h"

#define ASM(...) ({ __asm__ volatile(__VA_ARGS__); })

/* Starting */

extern uint32_t data_start[], data_end[], bss_end[], data_in_flash[], stack_top[];
int main(void);

static volatile uint32_t milliseconds;

static void count_millisecond(void)
{
    milliseconds++;
}

static void hang(void)
{
    for (;;)
        __asm__ volatile("");
}

/* The firmware may have its own. The last serves every peripheral. */
#ifndef ON_NMI
#define ON_NMI hang
#endif
#ifndef ON_SVC
#define ON_SVC hang
#endif
#ifndef ON_PENDSV
#define ON_PENDSV hang
#endif
#ifndef ON_SYSTICK
#define ON_SYSTICK count_millisecond
#endif
#ifndef ON_INTERRUPT
#define ON_INTERRUPT hang
#endif
static void ON_NMI(void), ON_SVC(void), ON_PENDSV(void), ON_SYSTICK(void), ON_INTERRUPT(void);

void on_reset(void)
{
    for (word *at = data_start; at != bss_end; at++)
        *at = at < data_end ? data_in_flash[at - data_start] : 0;
    main();
    hang();
}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*handlers[85])(void);
} vectors = {
    stack_top,
    {on_reset, ON_NMI, [10] = ON_SVC, [13] = ON_PENDSV, ON_SYSTICK, [15 ... 84] = ON_INTERRUPT}};

/* Clocks */

static uint32_t mhz = F4 ? 16 : 8, apb1_mhz = F4 ? 16 : 8;

/* From a crystal of 8 MHz to 72, with APB1 at 36. */
static inline void speed_up(void)
{
    RCC->CR |= 1 << 16;
    while (!(RCC->CR & 1 << 17)) {
    }
#if F4
    FLASH->ACR = 0x702;
    RCC->PLLCFGR = 1 << 22 | 1 << 16 | 288 << 6 | 8;
    RCC->CFGR = 4 << 10;
#else
    FLASH->ACR = 0x12;
    RCC->CFGR = 7 << 18 | 1 << 16 | 4 << 8;
#endif
    RCC->CR |= 1 << 24;
    while (!(RCC->CR & 1 << 25)) {
    }
    RCC->CFGR |= 2;
    while ((RCC->CFGR & 12) != 8) {
    }
    mhz = 72;
    apb1_mhz = 36;
}

static inline void enable_clocks(void)
{
    RCC->AHBENR = F4 ? 0x600003 : 0x15;
    RCC->APB2ENR = F4 ? 0x5101 : 0x1a0d;
    RCC->APB1ENR = 0x10220003;
    SCB->DEMCR = 1 << 24;
    DWT->CTRL = 1;
}

static inline void start_ticks(void)
{
    SYSTICK->LOAD = mhz * 1000 - 1;
    SYSTICK->CTRL = 7;
}

static inline void wait_ms(uint32_t count)
{
    for (uint32_t start = milliseconds; milliseconds - start < count;) {
    }
}

static inline void wait_us(uint32_t count)
{
    for (uint32_t start = DWT->CYCCNT; DWT->CYCCNT - start < count * mhz;) {
    }
}

static inline void enable_interrupt(int number)
{
    NVIC->ISER[number / 32] = 1U << number % 32;
}

/* Pins. The modes are as an F1 writes them. */

enum { ANALOG = 0, OUTPUT = 3, INPUT = 4, OPEN_DRAIN = 7, PULLED_UP = 8 };
enum { ALTERNATE = 11, ALTERNATE_OPEN_DRAIN = 15 };

static inline void set_field(word *at, int index, int width, uint32_t value)
{
    *at = (*at & ~(((1U << width) - 1) << index * width)) | value << index * width;
}

static inline void set_mode(gpio_t *port, int pin, uint32_t mode, uint32_t function)
{
#if F4
    set_field(&port->AFR[pin / 8], pin % 8, 4, function);
    set_field(&port->OTYPER, pin, 1, mode % 8 == OPEN_DRAIN);
    set_field(&port->PUPDR, pin, 2, mode == PULLED_UP);
    set_field(&port->MODER, pin, 2, mode == ANALOG ? 3 : mode % 4 == 0 ? 0 : 1 + mode / 8);
#else
    (void)function;
    port->BSRR = (uint32_t)(mode == PULLED_UP) << pin;
    set_field(&port->CR[pin / 8], pin % 8, 4, mode);
#endif
}

static inline void set_pin(gpio_t *port, int pin, int high)
{
    port->BSRR = (high ? 1U : 0x10000U) << pin;
}

/* The serial port, at 500 kbaud */

static inline void start_serial(void)
{
    set_mode(GPIOA, 2, ALTERNATE, 7);
    set_mode(GPIOA, 3, F4 ? ALTERNATE : INPUT, 7);
    USART2->BRR = apb1_mhz * 2;
    USART2->CR1 = 0x200c;
}

static inline void put(uint32_t letter)
{
    while (!(USART2->SR & 0x80)) {
    }
    USART2->DR = letter;
}

/* With a space after it. */
static inline void print_in(uint32_t base, uint32_t number)
{
    uint32_t unit = 1;
    while (number / unit >= base)
        unit *= base;
    for (; unit; unit /= base)
        put("0123456789abcdef"[number / unit % base]);
    put(' ');
}

#define print(number)     print_in(10, number)
#define print_hex(number) print_in(16, number)

/* An ET1651 in open drain, on PB10 and PB11 */

enum { CLK = 10, DIO = 11 };

#ifndef PAUSE
#define PAUSE wait_us(3)
#endif

static inline void set_line(int line, int high)
{
    set_pin(GPIOB, line, high);
    PAUSE;
}

static inline void send_byte(uint32_t byte)
{
    for (int bit = 0; bit < 9; bit++) {
        set_line(CLK, 0);
        set_line(DIO, bit == 8 || (byte >> bit & 1));
        set_line(CLK, 1);
    }
    set_line(CLK, 0);
}

static inline void send_frame(uint32_t command, uint32_t data, int count)
{
    set_line(DIO, 0);
    send_byte(command);
    for (; count > 0; count--, data >>= 8)
        send_byte(data);
    set_line(DIO, 0);
    set_line(CLK, 1);
    set_line(DIO, 1);
}

/* The first digit's shape is in the lowest byte. */
static inline void show(uint32_t shapes)
{
    GPIOB->BSRR = 1 << CLK | 1 << DIO;
    set_mode(GPIOB, CLK, OPEN_DRAIN, 0);
    set_mode(GPIOB, DIO, OPEN_DRAIN, 0);
    send_frame(0x40, 0, 0);
    send_frame(0xc0, shapes, 4);
    send_frame(0x8f, 0, 0);
}

/* What most tests begin with. The 1 that it shows keeps the run from being `stuck`. */
static inline void begin(void)
{
    enable_clocks();
    start_serial();
    show(0x06);
}

#endif
