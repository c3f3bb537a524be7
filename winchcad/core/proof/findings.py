"""What a proof reports."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Finding:
    parts: tuple[str, ...]  # their paths in the assembly
    fault: str

    def __str__(self) -> str:
        return f"{', '.join(self.parts)}: {self.fault}" if self.parts else self.fault


@dataclass(frozen=True, kw_only=True)
class Proof:
    """One claim about the machine. It holds if there are no findings."""

    name: str
    measured: str
    findings: tuple[Finding, ...] = ()
    figures: dict[str, float] = field(default_factory=dict)
