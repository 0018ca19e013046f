"""The cracked section by the simplified lever of clauses 4.2.3.2 and 4.3.3.7."""

from tasks.engine.quantity import Quantity
from tasks.engine.sheet import Sheet
from tasks.engine.units import KNM, MM
from tasks.sp52_102 import inputs
from tasks.sp52_102.sources import CODE

Z = Quantity("z", "z", "Плечо внутренней пары", MM)
THRESHOLD = Quantity("M_0", "M_0", "Момент, при котором трещина начинает раскрываться", KNM)

_PSI_SOURCE = CODE.formula(96, rebuilt=True).repaired("пределы 0,2 и 1 следуют из её смысла")


def lever_and_threshold(s: Sheet, h0: float, P: float, M: float) -> tuple[float, float]:
    """z, and the moment P·z that the prestress carries with no help from the steel."""
    z = s.step(Z, 0.7 * h0, CODE.clause("4.2.3.2"))
    M_0 = s.step(THRESHOLD, P * z, CODE.clause("4.2.3.2"))
    cause = "трещины есть, но момент не превышает P·z: упрощённое плечо 0,7h₀ здесь неприменимо"
    s.require(M > M_0, inputs.M_TOTAL, cause)
    return z, M_0


def stays_open(s: Sheet, M_l: float, M_0: float) -> bool:
    return s.holds("stays_open", "Трещины открыты и при длительных нагрузках?", M_l, ">", M_0)


def strain_factor(s: Sheet, quantity: Quantity, at_cracking: float, now: float) -> float:
    """ψ_s, from two stresses in the steel or two moments in proportion to them."""
    return s.step(quantity, 1 - 0.8 * at_cracking / now, _PSI_SOURCE, at_least=0.2, at_most=1)
