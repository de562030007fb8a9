/* For QEMU's mps2-an386, with room to spare, so that the test can say how much is used. */
MEMORY {
    FLASH (rx) : ORIGIN = 0, LENGTH = 1M
    RAM (rw) : ORIGIN = 0x20000000, LENGTH = 64K
}
ENTRY(reset)
SECTIONS {
    .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) *(.ARM.exidx*) . = ALIGN(8); } > FLASH
    .data : { dataStart = .; *(.data*) . = ALIGN(8); dataEnd = .; } > RAM AT > FLASH
    .bss : { *(.bss*) *(COMMON) . = ALIGN(8); bssEnd = .; } > RAM
    dataImage = LOADADDR(.data);
    stackTop = ORIGIN(RAM) + LENGTH(RAM);
}
