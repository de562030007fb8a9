/*
 * A whole firmware for a Cortex-M4F. Through the debugger's semihosting it reads floats from readings.bin, steps the
 * controller, and writes the commands to commands.bin. It leaves in figures.bin how many bytes of RAM were
 * ever touched, and how many instructions the first step and the longest later one took.
 */
#include "arm.h"

extern uint32_t dataImage[], dataStart[], dataEnd[], bssEnd[], stackTop[];
void reset(void);

enum { OPEN = 1, WRITE = 5, READ = 6, EXIT = 0x18, FOR_READING = 1, FOR_WRITING = 5, ENDED = 0x20026, FAILED = 0x20023 };
static const uint32_t UNTOUCHED = 0x5afe5afe;

/* SysTick counts down at 25 MHz, and the emulator takes a nanosecond for an instruction. */
#define SYSTICK ((volatile uint32_t *) 0xE000E010)
enum { INSTRUCTIONS_IN_A_TICK = 40, TICK_MASK = 0xFFFFFF };

static uint32_t host(uint32_t operation, uint32_t argument) {
    register uint32_t r0 __asm__("r0") = operation;
    register uint32_t r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
    return r0;
}

static uint32_t ask(uint32_t operation, uint32_t first, uint32_t second, uint32_t third) {
    uint32_t block[] = {first, second, third};
    return host(operation, (uint32_t) block);
}

static void fault(void) {
    host(EXIT, FAILED);
}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*handlers[3])(void);
} vectors = {stackTop, {reset, fault, fault}};

__attribute__((noinline)) static void replay(void) {
    static arm_state state;
    arm_real sensors[ARM_SENSORS], u[ARM_INPUTS];
    uint32_t in = ask(OPEN, (uint32_t) "readings.bin", FOR_READING, 12);
    uint32_t out = ask(OPEN, (uint32_t) "commands.bin", FOR_WRITING, 12);
    uint32_t figures[3] = {0};
    SYSTICK[1] = TICK_MASK;
    SYSTICK[0] = 5;
    arm_reset(&state);
    while (ask(READ, in, (uint32_t) sensors, sizeof sensors) == 0) {
        uint32_t before = SYSTICK[2];
        arm_step(&state, sensors, u);
        uint32_t taken = ((before - SYSTICK[2]) & TICK_MASK) * INSTRUCTIONS_IN_A_TICK;
        uint32_t *longest = figures + (state.steps == 1 ? 1 : 2);
        if (taken > *longest) *longest = taken;
        ask(WRITE, out, (uint32_t) u, sizeof u);
    }
    uint32_t *lowest = bssEnd;
    while (*lowest == UNTOUCHED) lowest++;
    figures[0] = 4 * (uint32_t) ((bssEnd - dataStart) + (stackTop - lowest));
    ask(WRITE, ask(OPEN, (uint32_t) "figures.bin", FOR_WRITING, 11), (uint32_t) figures, sizeof figures);
}

void reset(void) {
    volatile uint32_t *word = dataStart;
    uint32_t *stack;
    __asm__ volatile("mov %0, sp" : "=r"(stack));
    for (uint32_t *from = dataImage; word < dataEnd; word++) *word = *from++;
    for (; word < stack; word++) *word = word < bssEnd ? 0 : UNTOUCHED;
    /* Switches the floating-point unit on. */
    *(volatile uint32_t *) 0xE000ED88 |= 0xFu << 20;
    __asm__ volatile("dsb\n isb");
    replay();
    host(EXIT, ENDED);
}
