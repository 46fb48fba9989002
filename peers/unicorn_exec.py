"""Answers `armature exec` cases with Unicorn's Cortex-A57, at EL0.

usage: unicorn_exec.py CODE_START CODE_END DATA_START DATA_END
       unicorn_exec.py --version

Only those two windows are mapped. A case that Unicorn cannot run faithfully is answered with the outcome
"unsupported" and a reason.
"""

import json
import sys

import unicorn
from unicorn import arm64_const as arm

REGISTERS: dict[str, tuple[int, int]] = {
    name: (getattr(arm, "UC_ARM64_REG_" + name), width)
    for names, width in [
        ([f"X{number}" for number in range(31)] + ["SP", "PC", "TPIDR_EL0"], 64),
        (["NZCV", "FPCR", "FPSR"], 32),
        ([f"V{number}" for number in range(32)], 128),
    ]
    for name in names
}

# Unicorn starts at EL1. This enables what a user-level case has enabled, then drops to EL0.
DESCENT = [
    0xD5181040,  # msr cpacr_el1, x0
    0xD5181001,  # msr sctlr_el1, x1
    0xD518E102,  # msr cntkctl_el1, x2
    0xD5184023,  # msr elr_el1, x3
    0xD518401F,  # msr spsr_el1, xzr
    0xD69F03E0,  # eret
]
CPACR_FPEN = 0x300000
SCTLR_UCI_NTWE_UCT_DZE = 0x404C000
CNTKCTL_EL0VCTEN = 0x2

# The numbers that Unicorn gives its interrupt hook.
UNDEFINED_INSTRUCTION = 1
OUTSIDE_WINDOWS = "address outside the windows"
# Unicorn stops at an end address by running a WFI there, which traps at EL0. So only the count ever stops it.
NEVER_REACHED = 0x5A5A5A5A5A5A5A5B


class Refusal(Exception):
    """The case cannot be run faithfully. The message is the reason."""


def assemble(words: list[int]) -> bytes:
    return b"".join(word.to_bytes(4, "little") for word in words)


def holds(window: range, address: int, length: int) -> bool:
    return window.start <= address and address + length <= window.stop


def changed_runs(start: int, before: bytes, after: bytes) -> dict[str, str]:
    runs: dict[str, str] = {}
    if before == after:
        return runs
    for page in range(0, len(after), 256):
        old, new = before[page : page + 256], after[page : page + 256]
        if old == new:
            continue
        first = None
        for offset in range(257):
            differs = offset < 256 and old[offset] != new[offset]
            if differs and first is None:
                first = offset
            elif not differs and first is not None:
                runs[hex(start + page + first)] = new[first:offset].hex()
                first = None
    return runs


class Processor:
    def __init__(self, code: range, data: range) -> None:
        self.code, self.data = code, data
        self.interrupt: int | None = None
        self.code_patches: list[tuple[int, bytes]] = []
        self.engine = engine = unicorn.Uc(unicorn.UC_ARCH_ARM64, unicorn.UC_MODE_ARM)
        engine.ctl_set_cpu_model(arm.UC_CPU_ARM64_A57)
        engine.mem_map(code.start, len(code), unicorn.UC_PROT_READ | unicorn.UC_PROT_EXEC)
        engine.mem_map(data.start, len(data), unicorn.UC_PROT_READ | unicorn.UC_PROT_WRITE)
        engine.hook_add(unicorn.UC_HOOK_INTR, self.on_interrupt)

        landing = code.start + 4 * len(DESCENT)
        self.place_code([(code.start, assemble(DESCENT))])
        for number, value in enumerate([CPACR_FPEN, SCTLR_UCI_NTWE_UCT_DZE, CNTKCTL_EL0VCTEN, landing]):
            engine.reg_write(REGISTERS[f"X{number}"][0], value)
        engine.emu_start(code.start, NEVER_REACHED, count=len(DESCENT))
        if self.interrupt is not None or engine.reg_read(arm.UC_ARM64_REG_PSTATE) & 0x10001F:
            sys.exit("Unicorn did not enter EL0")
        for identifier, _ in REGISTERS.values():
            engine.reg_write(identifier, 0)
        self.fresh = engine.context_save()

    def on_interrupt(self, engine: unicorn.Uc, number: int, _: object) -> None:
        self.interrupt = number
        engine.emu_stop()

    def place_code(self, patches: list[tuple[int, bytes]]) -> None:
        erasures = [(address, bytes(len(content))) for address, content in self.code_patches]
        for address, content in erasures + patches:
            self.engine.mem_write(address, content)
            self.engine.ctl_remove_cache(address, address + len(content))
        self.code_patches = patches

    def place_memory(self, memory: dict[str, str], pc: int, words: list[int]) -> bytes:
        """Returns the content of the data window."""
        image = bytearray(len(self.data))
        patches = []
        for key, digits in memory.items():
            address, content = int(key, 16), bytes.fromhex(digits)
            if not content:
                continue
            if holds(self.data, address, len(content)):
                image[address - self.data.start : address - self.data.start + len(content)] = content
            elif holds(self.code, address, len(content)):
                patches.append((address, content))
            else:
                raise Refusal(OUTSIDE_WINDOWS)
        self.place_code([*patches, (pc, assemble(words))])
        self.engine.mem_write(self.data.start, bytes(image))
        return bytes(image)

    def step(self, pc: int) -> str:
        self.interrupt = None
        try:
            self.engine.emu_start(pc, NEVER_REACHED, count=1)
        except unicorn.UcError as error:
            if error.errno not in (unicorn.UC_ERR_FETCH_UNMAPPED, unicorn.UC_ERR_FETCH_PROT):
                raise Refusal(OUTSIDE_WINDOWS) from error
        if self.interrupt is None:
            return "ok"
        return "undefined" if self.interrupt == UNDEFINED_INSTRUCTION else "exception"

    def answer(self, case: dict) -> dict:
        if case["isa"] != "A64":
            raise Refusal("not A64")
        if case.get("system"):
            raise Refusal("system-level case")
        words = [int(text, 16) for text in [case["code"], *(case.get("then") or [])]]
        given = {name: int(text, 16) for name, text in (case.get("regs") or {}).items()}
        pc = given.get("PC", 0)
        if not holds(self.code, pc, 4 * len(words)):
            raise Refusal(OUTSIDE_WINDOWS)
        if pc % 4:
            raise Refusal("misaligned PC")

        engine = self.engine
        engine.context_restore(self.fresh)
        for name, value in given.items():
            if name not in REGISTERS:
                raise Refusal(f"cannot set {name}")
            if value >> REGISTERS[name][1]:
                raise Refusal("a value too wide for its register")
            engine.reg_write(REGISTERS[name][0], value)
        before = self.place_memory(case.get("mem") or {}, pc, words)

        for _ in words:
            outcome = self.step(pc)
            pc += 4
            if outcome != "ok" or engine.reg_read(arm.UC_ARM64_REG_PC) != pc:
                break

        values = {name: engine.reg_read(identifier) for name, (identifier, _) in REGISTERS.items()}
        return {
            "outcome": outcome,
            "regs": {name: hex(value) for name, value in values.items() if value != given.get(name, 0)},
            "mem": changed_runs(self.data.start, before, engine.mem_read(self.data.start, len(self.data))),
        }


def main() -> None:
    if sys.argv[1:] == ["--version"]:
        print("unicorn", unicorn.__version__)
        return
    code_start, code_end, data_start, data_end = (int(text, 0) for text in sys.argv[1:])
    processor = Processor(range(code_start, code_end), range(data_start, data_end))
    for line in sys.stdin:
        if not line.strip():
            continue
        case = json.loads(line)
        try:
            answer = processor.answer(case)
        except Refusal as refusal:
            answer = {"outcome": "unsupported", "message": str(refusal)}
        if case.get("id") is not None:
            answer["id"] = case["id"]
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    main()
