#ifndef MODELS_FIRMWARE_BOARD_H
#define MODELS_FIRMWARE_BOARD_H

#include <stdint.h>

/* To the debugger's console, or QEMU's. */
void print(const char* text);
void print_number(uint32_t number);

#endif
