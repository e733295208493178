#!/usr/bin/env bash
# Exceptions, sleep, resets and the flash.
# shellcheck source=tests/stm32/lib.sh
source "$ROOT/tests/stm32/lib.sh"

priorities() {
    compile -DON_INTERRUPT=on_interrupt <<'END'
static void pend(int number) { NVIC->ISPR[0] = 1 << number; ASM("isb"); }
static void on_interrupt(void) {
    uint32_t number = (SCB->ICSR & 0xff) - 16;
    put('0' + number);
    if (number == 2) pend(3), pend(1);
    put('a' + number);
}
int main(void) {
    begin();
    NVIC->IP[1] = 0x10, NVIC->IP[2] = 0x20, NVIC->IP[3] = 0x30;
    pend(2), put('-');
    NVIC->ISER[0] = 14, ASM("isb"), put('-');
    ASM("cpsid i"), pend(3), pend(1), put('.'), ASM("cpsie i; isb"), put('-');
    ASM("msr basepri, %0" :: "r"(0x30)), pend(3), pend(1), put('.');
    ASM("msr basepri, %0; isb" :: "r"(0)), put('-');
    SCB->AIRCR = 0x05fa0700, pend(2); /* with no groups, nothing nests */
}
END
    runs 0
    says "-21bc3d-.1b3d-1b.3d-2c1b3d"
}
on_both priorities

# Two tasks on their own stacks, switched by PendSV on each tick, as an RTOS does it.
cat >tasks.h <<'END'
static uint32_t stacks[2][200], *saved[2], running;
static void on_tick(void) { milliseconds++; SCB->ICSR = 1 << 28; }
__attribute__((used)) static uint32_t *swap(uint32_t *stack) { saved[running] = stack; return saved[running ^= 1]; }
__attribute__((naked)) static void on_switch(void) {
    __asm__("mrs r0, psp; stmdb r0!, {r4-r11, lr}; bl swap; ldmia r0!, {r4-r11, lr}; msr psp, r0; bx lr");
}
__attribute__((naked)) static void on_start(void) { __asm__("ldmia r0!, {r4-r11, lr}; msr psp, r0; bx lr"); }
static void run_tasks(void (*first)(void), void (*second)(void)) {
    for (int i = 0; i < 2; i++) {
        uint32_t *top = stacks[i] + 200;
        top[-1] = 1 << 24, top[-2] = (uint32_t)(i ? second : first) & ~1, top[-3] = (uint32_t)hang, top[-9] = 0xfffffffd;
        saved[i] = top - 17;
    }
    SCB->SHPR[2] = 0xf0f00000;
    SYSTICK->LOAD = 999, SYSTICK->CTRL = 7;
    register uint32_t *stack __asm__("r0") = saved[0];
    ASM("svc 0" :: "r"(stack) : "memory");
}
END
tasks=(-include tasks.h -DON_SYSTICK=on_tick -DON_PENDSV=on_switch -DON_SVC=on_start)
CPU=cortex-m4 compile "${tasks[@]}" <<'END'
static word sums[2];
static uint32_t add(float step) { float sum = 0; for (int i = 0; i < 5000; i++) sum += i % 3 ? step : 0; return sum; }
static void first(void) { sums[0] = add(2); while (!sums[1]) {} print(sums[0]), print(sums[1]); }
static void second(void) { sums[1] = add(5); }
int main(void) { begin(); SCB->CPACR = 15 << 20; run_tasks(first, second); }
END
runs 0
says "6666 16665"

compile "${tasks[@]}" <<'END'
static void task(void) { show(0x06); }
int main(void) { enable_clocks(); run_tasks(task, task); }
END
runs 1
json 'any(.findings[]; .rule == "bus-collision")' true

# WFI ends at a tick even with interrupts masked, and WFE takes an earlier SEV.
compile <<'END'
int main(void) {
    begin(), start_ticks();
    for (int i = 0; i < 5; i++) ASM("wfi");
    print(milliseconds);
    ASM("cpsid i; wfi"), print(milliseconds), ASM("cpsie i; isb"), print(milliseconds);
    ASM("sev; wfe"), print(milliseconds);
    ASM("wfe"), print(milliseconds);
}
END
runs 0
says "5 5 6 6 7"

# After power, software and then the watchdog reset it. RCC says which, and the RAM is kept.
resets() {
    compile <<'END'
__attribute__((section(".noinit"))) static word boots;
int main(void) {
    speed_up(), begin();
    print_hex(RCC->CSR >> 24), RCC->CSR = 1 << 24, wait_us(100);
    if (++boots == 1) SCB->AIRCR = 0x05fa0004;
    if (boots == 2) IWDG->KR = 0xcccc, IWDG->KR = 0x5555, IWDG->RLR = 99, IWDG->KR = 0xaaaa;
}
END
    runs 0 --for 12ms
    says "c 14"
    runs 1
    blames crash 6 "the watchdog reset the MCU"
    says "c 14 24"
}
on_both resets

memory() {
    compile <<'END'
static word bits;
static volatile uint16_t code[] = {0x2007, 0x4770}; /* movs r0, #7; bx lr */
int main(void) {
    begin();
    *(word *)(0x22000000 + ((uint32_t)&bits - 0x20000000) * 32 + 4 * 9) = 1, print_hex(bits);
    int (*volatile in_ram)(void) = (void *)((uint32_t)code | 1);
    print(in_ram()), code[0] = 0x2008, print(in_ram());

    volatile uint16_t *cell = (void *)0x0800c000;
    FLASH->KEYR = 0x45670123, FLASH->KEYR = 0xcdef89ab;
    FLASH->CR = 1, *cell = 0x1234, print_hex(*cell);
    *cell = 0x0204, print_hex(*cell), print(FLASH->SR & 4); /* an F1 must be erased first */
    if (!F4) FLASH->AR = (uint32_t)cell;
    FLASH->CR = F4 ? 0x1001a : 0x42, print_hex(*cell);
}
END
    runs 0 --for 300ms
    says "200 7 8 1234 $([ "$CPU" = cortex-m3 ] && echo 1234 4 || echo 204 0) ffff"
}
on_both memory
