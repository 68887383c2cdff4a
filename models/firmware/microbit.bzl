"""A bare-metal program for the Cortex-M0 of a BBC micro:bit, which QEMU can run."""

def microbit_firmware(name, main, design):
    """Builds NAME.elf. With an Arm toolchain registered, this would be a cc_binary.

    Args:
      name: the target's name.
      main: the C file that has main().
      design: the name of a problp_c_library in this package.
    """
    board = "//models/firmware:board.c"
    script = "//models/firmware:microbit.ld"
    native.genrule(
        name = name,
        srcs = [main, design + ".c", design + ".h", board, "//models/firmware:board.h", script],
        outs = [name + ".elf"],
        cmd = " ".join([
            "arm-none-eabi-gcc -mcpu=cortex-m0 -O2 -std=c99 -Wall -Wextra -Wconversion -pedantic -Werror",
            "-I. -I$(RULEDIR) -nostdlib -T $(location %s)" % script,
            "$(location %s) $(location %s) $(location %s.c) -lgcc -o $@" % (main, board, design),
        ]),
    )
