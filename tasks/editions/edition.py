"""All that the shared calculations take from an edition: its tables and a few rules."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from tasks.engine.quantity import Source
from tasks.engine.tables import Column
from tasks.sp52_101 import materials as old
from tasks.sp52_101.sources import BOOK
from tasks.sp63 import materials as new
from tasks.sp63.sources import clause

CONCRETE_COLUMNS = ("R_b", "R_bt", "R_b_ser", "R_bt_ser", "E_b")
STEEL_COLUMNS = ("R_s", "R_sw", "R_sc", "R_s_ser")

Changes = Mapping[str, float]
"""Values in place of the edition's, by class and column: `{"A400 R_s": 350}`."""


class Rule(NamedTuple):
    value: float
    source: Source

    def of(self, whole: float) -> float:
        """That share of a value, with no factor of 1 in its formula."""
        return whole if self.value == 1 else self.value * whole


class Bound(NamedTuple):
    """A limit that an edition may lack."""

    value: float | None
    source: Source

    def of(self, whole: float) -> float | None:
        return None if self.value is None else Rule(self.value, self.source).of(whole)


@dataclass(frozen=True, eq=False, kw_only=True)
class Edition:
    id: str
    name: str
    R_b: Column
    R_bt: Column
    R_b_ser: Column
    R_bt_ser: Column
    E_b: Column
    R_s: Column
    R_sw: Column
    R_sc: Column
    R_s_ser: Column
    xi_R: Column
    alpha_R: Column
    upright_gamma: Rule
    """γ_b3, for a member that is cast upright."""
    moment_share: Rule
    """In punching, the most that k_M may be, as a share of k_F."""
    shortest_crack: Bound
    """The least c0 of an inclined crack, in h0."""
    most_delta_e: Bound
    stretched_depth: Rule
    """The height of A_bt, as a share of y_t."""
    limit_by_span: bool
    """The deflection limit follows the table of SP 20, and is not l/200 for any span."""

    def column(self, name: str) -> Column:
        column: Column = getattr(self, name)
        return column

    def changed(self, changes: Changes, remark: str = "") -> "Edition":
        """With ξ_R and α_R that follow R_s. `remark` joins the source of each changed column."""
        columns = {}
        for name in (*CONCRETE_COLUMNS, *STEEL_COLUMNS):
            column = self.column(name)
            values = [changes.get(f"{each} {name}", value) for each, value in column.items()]
            if values != list(column.values()):
                repair = "; ".join(filter(None, (column.source.repair, remark)))
                columns[name] = Column(
                    column, column.heading, column.source.repaired(repair), values
                )
        if "R_s" in columns:
            columns |= _limits(columns["R_s"])
        return replace(self, **columns)  # type: ignore[arg-type]


def _limits(R_s: Column) -> dict[str, Column]:
    """To three decimals, as tables print them."""
    depths = [0.8 / (1 + value / 700) for value in R_s.values()]
    moments = (xi * (1 - xi / 2) for xi in depths)
    return {
        "xi_R": Column(R_s, old.XI_R.heading, R_s.source, (round(xi, 3) for xi in depths)),
        "alpha_R": Column(R_s, old.ALPHA_R.heading, R_s.source, (round(m, 3) for m in moments)),
    }


SP52_101 = Edition(
    id="sp52-101",
    name="СП 52-101-2003",
    R_b=old.R_B,
    R_bt=old.R_BT,
    R_b_ser=old.R_B_SER,
    R_bt_ser=old.R_BT_SER,
    E_b=old.E_B,
    R_s=old.R_S,
    R_sw=old.R_SW,
    R_sc=old.R_SC,
    R_s_ser=old.R_S_SER,
    xi_R=old.XI_R,
    alpha_R=old.ALPHA_R,
    upright_gamma=Rule(old.REDUCED_GAMMA, BOOK.appendix(1, 1)),
    moment_share=Rule(1, BOOK.example("8.1", "16–17")),
    shortest_crack=Bound(None, BOOK.example("4.2", 12)),
    most_delta_e=Bound(None, BOOK.example("7.1", "11–13")),
    stretched_depth=Rule(0.9, BOOK.example("5.2", "6–10")),
    limit_by_span=False,
)

_CONCRETE = {
    name: Column(column, column.heading, new.CONCRETE_SOURCE, column.values())
    for name in CONCRETE_COLUMNS
    if (column := SP52_101.column(name))
}

SP63 = Edition(
    id="sp63",
    name="СП 63.13330.2018",
    R_s=new.R_S,
    R_sw=new.R_SW,
    R_sc=new.R_SC,
    R_s_ser=new.R_S_SER,
    upright_gamma=Rule(new.UPRIGHT_GAMMA, new.FACTORS_SOURCE),
    moment_share=Rule(0.5, clause("8.1.46")),
    shortest_crack=Bound(1, clause("8.1.33")),
    most_delta_e=Bound(1.5, clause("8.1.15")),
    stretched_depth=Rule(1, clause("8.2.17")),
    limit_by_span=True,
    **_CONCRETE,
    **_limits(new.R_S),
)

BY_ID = {each.id: each for each in (SP52_101, SP63)}
