"""Losses of prestress in bars that are tensioned on a bed and do not relax (5.3 to 5.10)."""

from tasks.engine.inputs import Number, Option
from tasks.engine.quantity import Quantity, Slip
from tasks.engine.sheet import Sheet
from tasks.engine.units import DEGREES_C, FACTOR
from tasks.marine import inputs, materials, steps
from tasks.marine.sources import MANUAL
from tasks.marine.units import CM, KGF_CM2

SIGMA_SP = Number(
    Quantity("sigma_sp", r"\sigma_{\text{нач}}", "Начальное напряжение, до потерь", KGF_CM2)
)
ANCHOR_SLIP = Number(
    Quantity("anchor_slip", r"\lambda", "Суммарная деформация анкеров", CM), low=0, high=1
)
LENGTH = Number(Quantity("l", "l", "Длина натягиваемого стержня", CM), low=100)
DELTA_T = Number(
    Quantity("delta_t", r"{\Delta}t", "Разность температур арматуры и упоров", DEGREES_C),
    low=0,
    high=30,
)
CREEP = Number(
    Quantity("loss_creep", r"\sigma_{\text{полз}}", "Потеря от ползучести до снижения", KGF_CM2),
    low=0,
)
EXPOSURE = Option(
    "exposure",
    "Условия работы",
    {"wet": "повышенная влажность", "deck": "элемент ростверка эстакады", "normal": "обычные"},
)

LOSS_ANCHORS = Quantity(
    "loss_anchors", r"\sigma_{\text{анк}}", "Потеря от деформации анкеров", KGF_CM2
)
LOSS_FIRST = Quantity("loss_first", r"\sigma_{\text{п1}}", "Потери до окончания обжатия", KGF_CM2)
REDUCTION = Quantity("reduction", "m", "Множитель потерь по условиям работы", FACTOR)
LOSS_LATER = Quantity(
    "loss_later", r"\sigma_{\text{п2}}", "Потери от усадки и ползучести бетона", KGF_CM2
)
LOSS_TOTAL = Quantity("loss_total", r"\sigma_{\text{п}}", "Суммарные потери", KGF_CM2)
SIGMA_0 = Quantity("sigma_0", r"\sigma_0", "Напряжение арматуры после всех потерь", KGF_CM2)

FIRST_LOSS_OMITTED = Slip(
    "marine-first-loss-omitted",
    "Учтены не все потери до обжатия",
    "При натяжении на упоры до обжатия бетона теряется напряжение и от деформации анкеров, и от "
    "температурного перепада. Сложите обе потери.",
)
REDUCTION_MISAPPLIED = Slip(
    "marine-loss-reduction",
    "Снижение потерь по влажности учтено неверно",
    "Снижение выбирают по условиям работы из задания (п. 5.10) и применяют к обеим потерям: "
    "и от усадки, и от ползучести.",
)
WRONG_SHRINKAGE = Slip(
    "marine-wrong-shrinkage",
    "Потеря от усадки пропущена или взята не из той графы",
    "К потере от ползучести прибавляют потерю от усадки из таблицы 8, из графы для натяжения "
    "на упоры.",
)


def _first(s: Sheet) -> float:
    slip = s.given(ANCHOR_SLIP) * s.given(inputs.E_S) / s.given(LENGTH)
    anchors = s.step(LOSS_ANCHORS, slip, MANUAL.table(8, item="4", rebuilt=True))
    heat = materials.LOSS_PER_DEGREE * s.given(DELTA_T)
    for part in (anchors, heat):
        s.confused(LOSS_FIRST, FIRST_LOSS_OMITTED, part)
    return s.step(LOSS_FIRST, anchors + heat, MANUAL.table(8, item="4 и 7"))


def _later(s: Sheet) -> float:
    creep, share = s.given(CREEP), materials.KEPT_SHARE[s.option(EXPOSURE)]
    m = s.select(REDUCTION, EXPOSURE, materials.KEPT_SHARE, MANUAL.clause("5.10"))
    for other in sorted({0.25, *materials.KEPT_SHARE.values()} - {share}):
        s.confused(REDUCTION, REDUCTION_MISAPPLIED, other)
    for wrong in (m * materials.SHRINKAGE_ON_BED + creep, materials.SHRINKAGE_ON_BED + m * creep):
        s.confused(LOSS_LATER, REDUCTION_MISAPPLIED, wrong)
    for shrinkage in (0, materials.SHRINKAGE_ON_CONCRETE):
        s.confused(LOSS_LATER, WRONG_SHRINKAGE, m * (shrinkage + creep))
    return s.step(
        LOSS_LATER, m * (materials.SHRINKAGE_ON_BED + creep), MANUAL.table(8, item="1 и 2")
    )


def stresses_after_losses(s: Sheet) -> tuple[float, float]:
    """The tension left in the tendons, and the compression that ordinary bars have gained."""
    first, later = _first(s), _later(s)
    total = s.step(LOSS_TOTAL, first + later, MANUAL.clause("5.3"), at_least=materials.LEAST_LOSS)
    steps.limit(s, s.given(SIGMA_SP) > total, SIGMA_SP, "не превышает суммы потерь")
    return s.step(SIGMA_0, s.given(SIGMA_SP) - total, MANUAL.clause("5.7")), later
