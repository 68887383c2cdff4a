/* Start-up code and a console. The program has no writable static data, so RAM needs no set-up. */
#include "models/firmware/board.h"

/* From Arm's semihosting specification. */
enum { kWriteText = 0x04, kExit = 0x18, kApplicationExit = 0x20026, kRunTimeError = 0x20023 };

int main(void);
extern char stack_top[];

static void semihost(uintptr_t operation, uintptr_t argument) {
  register uintptr_t r0 __asm__("r0") = operation;
  register uintptr_t r1 __asm__("r1") = argument;
  __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

void print(const char* text) { semihost(kWriteText, (uintptr_t)text); }

void print_number(uint32_t number) {
  char digits[11];
  char* first = &digits[10];
  *first = '\0';
  do {
    *--first = (char)('0' + number % 10);
    number /= 10;
  } while (number != 0);
  print(first);
}

static void on_reset(void) { semihost(kExit, main() == 0 ? kApplicationExit : kRunTimeError); }
static void on_fault(void) { semihost(kExit, kRunTimeError); }

__attribute__((section(".vectors"), used)) static const struct {
  void* stack;
  void (*handlers[3])(void); /* reset, non-maskable interrupt, hard fault */
} kVectors = {stack_top, {on_reset, on_fault, on_fault}};
