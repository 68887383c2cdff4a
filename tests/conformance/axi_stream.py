"""Drives NAME_axi with cocotbext-axi, packing fields as docs/hardware.md says.

Run as: axi_stream.py FOLDER NAME. The folder holds NAME.v, NAME_axi.v and NAME.json, with
evidence.csv and its answers from `problp simulate --codes` in codes.csv.
"""

import csv
import json
import os
import random
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import cocotb
from cocotb.clock import Clock
from cocotb.runner import get_results, get_runner
from cocotb.triggers import ClockCycles, RisingEdge, with_timeout
from cocotbext.axi import AxiStreamBus, AxiStreamSink, AxiStreamSource

STATUS = {"ok": 0, "impossible": 1}
BAD_INPUT = 2

Transfer = tuple[bytes, bytes]  # an evidence and its answer


def pack(ports: list[dict[str, Any]], codes: list[int]) -> bytes:
    fields = zip(ports, codes, strict=True)
    return b"".join(code.to_bytes((port["bits"] + 7) // 8, "little") for port, code in fields)


def read_transfers() -> list[Transfer]:
    report = json.loads(Path(os.environ["REPORT"]).read_text())
    inputs, outputs = report["inputs"], report["outputs"]
    evidence = csv.DictReader(Path("evidence.csv").read_text().splitlines())
    answers = list(csv.reader(Path("codes.csv").read_text().splitlines()))[1:]
    transfers = []
    for row, (*codes, status) in zip(evidence, answers, strict=True):
        states = [[*port["states"], "?"].index(row[port["variable"]] or "?") for port in inputs]
        answer = pack(outputs, [int(code) for code in codes]) + bytes([STATUS[status]])
        transfers.append((pack(inputs, states), answer))
    # A bit above the first port's width must not be cut off, leaving a valid code.
    data, answer = transfers[0]
    refusal = bytes(len(answer) - 1) + bytes([BAD_INPUT])
    transfers.insert(5, (bytes([data[0] | 0x80]) + data[1:], refusal))
    return transfers


def stalls(seed: int, chance: float) -> Iterator[bool]:
    """Short and long ones, so that the queue both fills and runs dry."""
    draw = random.Random(seed)
    while True:
        yield from [draw.random() < chance] * draw.choice([1, 1, 1, 2, 40])


class Link:
    def __init__(self, dut: Any) -> None:
        self.dut = dut
        cocotb.start_soon(Clock(dut.clk_i, 10, "ns").start())
        clocking = (dut.clk_i, dut.rst_ni, False)
        self.source = AxiStreamSource(AxiStreamBus.from_prefix(dut, "s_axis"), *clocking)
        self.sink = AxiStreamSink(AxiStreamBus.from_prefix(dut, "m_axis"), *clocking)

    async def reset(self, clocks: int) -> None:
        self.dut.rst_ni.value = 0
        await ClockCycles(self.dut.clk_i, clocks)
        self.source.clear()
        self.sink.clear()
        self.dut.rst_ni.value = 1

    async def exchange(self, transfers: list[Transfer]) -> None:
        """Sends frames of 7 transfers, so that tlast is checked too."""
        frames = [transfers[start : start + 7] for start in range(0, len(transfers), 7)]
        for frame in frames:
            self.source.send_nowait(b"".join(data for data, _ in frame))
        for frame in frames:
            received = await with_timeout(self.sink.recv(), 100, "us")
            assert bytes(received.tdata) == b"".join(answer for _, answer in frame)
        await ClockCycles(self.dut.clk_i, 200)
        assert self.sink.empty() and self.sink.idle()


async def one_answer_per_clock(dut: Any) -> None:
    link, transfers = Link(dut), read_transfers()
    await link.reset(2)
    exchange = cocotb.start_soon(link.exchange(transfers))
    await RisingEdge(dut.m_axis_tvalid)
    for _ in transfers:
        await RisingEdge(dut.clk_i)
        assert dut.m_axis_tvalid.value == 1 and dut.m_axis_tready.value == 1
    await exchange


async def stalls_and_resets_in_mid_stream(dut: Any) -> None:
    link, transfers = Link(dut), read_transfers()
    await link.reset(2)
    for seed, (source_chance, sink_chance) in enumerate([(0.1, 0.6), (0.6, 0.1)]):
        link.source.set_pause_generator(stalls(seed, source_chance))
        link.sink.set_pause_generator(stalls(seed + 10, sink_chance))
        link.source.send_nowait(b"".join(data for data, _ in reversed(transfers)))
        await ClockCycles(dut.clk_i, 90)
        assert dut.under_way.value != 0 or not link.source.idle()
        await link.reset(1)
        await link.exchange(transfers)


TESTS = [one_answer_per_clock, stalls_and_resets_in_mid_stream]


def main(folder: Path, name: str) -> bool:
    runner = get_runner("icarus")
    runner.build(
        verilog_sources=[folder / f"{name}.v", folder / f"{name}_axi.v"],
        hdl_toplevel=f"{name}_axi",
        build_dir=folder,
        timescale=("1ns", "1ns"),
    )
    results = runner.test(
        test_module=Path(__file__).stem,
        hdl_toplevel=f"{name}_axi",
        extra_env={"REPORT": f"{name}.json", "COCOTB_LOG_LEVEL": "WARNING"},
    )
    return bool(get_results(results) == (len(TESTS), 0))


if __name__ == "__main__":
    sys.exit(0 if main(Path(sys.argv[1]), sys.argv[2]) else 1)

# Not as decorators, which have no types.
globals().update({test.__name__: cocotb.test()(test) for test in TESTS})
