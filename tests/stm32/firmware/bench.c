/* A counter at 72 MHz, which spends the time between its updates in the way that WORK names. */
#define ON_NMI work /* where bare Unicorn finds it */
#include "mcu.h"

enum { UPDATES = 100 }; /* and then it shows an E */

/* As HAL_Delay() does. */
static inline void poll(void)
{
    wait_ms(100);
}

static inline void sleep(void)
{
    for (uint32_t start = milliseconds; milliseconds - start < 100;)
        __asm__ volatile("wfi");
}

/* Sorts, which never comes back to the same state. */
static inline void compute(void)
{
    enum { COUNT = 64, ROUNDS = 200 };
    static uint32_t seed, numbers[COUNT];
    for (int round = 0; round < ROUNDS; round++)
        for (int count = 0; count < COUNT; count++) {
            int at = count;
            seed = seed * 1664525 + 1013904223;
            for (; at > 0 && numbers[at - 1] > seed; at--)
                numbers[at] = numbers[at - 1];
            numbers[at] = seed;
        }
}

/* A delay loop that counts in a register. */
static inline void count(void)
{
    for (uint32_t left = 1000000; left > 0; left--)
        __asm__ volatile("nop");
}

/* A loop in registers alone, which cannot be skipped. */
static inline void shuffle(void)
{
    uint32_t bits = 1;
    for (uint32_t left = 200000; left > 0; left--) {
        bits ^= bits << 13;
        bits ^= bits >> 17;
        bits ^= bits << 5;
    }
    __asm__ volatile("" ::"r"(bits));
}

__attribute__((noinline)) static void work(void)
{
    WORK();
}

int main(void)
{
    speed_up();
    enable_clocks();
    start_serial();
    start_ticks();
    for (uint32_t update = 0; update < UPDATES; update++) {
        show(update % 2 ? 0x06 : 0x5b);
        work();
    }
    SYSTICK->CTRL = 0;
    show(0x79);
    return 0;
}
