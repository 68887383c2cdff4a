MEMORY {
  flash (rx) : ORIGIN = 0, LENGTH = 256K
  ram (rw) : ORIGIN = 0x20000000, LENGTH = 16K
}

SECTIONS {
  .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) } > flash
  .data : { *(.data*) *(.bss*) *(COMMON) } > ram
  ASSERT(SIZEOF(.data) == 0, "board.c does not set up writable static data")
  stack_top = ORIGIN(ram) + LENGTH(ram);
}
