"""The first losses of prestress: those before the force is passed to the concrete."""

from tasks.engine.inputs import Number, Option
from tasks.engine.quantity import Quantity, Slip
from tasks.engine.sheet import Sheet
from tasks.engine.units import DEGREES_C, METRE, MM, MPA, PIECES
from tasks.sp52_102.sources import CODE

METHOD = Option(
    "method",
    "Способ натяжения",
    {"mechanical": "механический", "electrothermal": "электротермический"},
)
DELTA_T = Number(Quantity("dt", r"\Delta t", "Температурный перепад", DEGREES_C), low=0, high=100)
LENGTH = Number(Quantity("l", "l", "Расстояние между наружными гранями упоров", METRE))
GROUPS = Number(
    Quantity("n", "n", "Число групп стержней, натягиваемых поочерёдно", PIECES),
    low=0,
    high=100,
    whole=True,
    hide_zero=True,
    default=0,
)
FORM_MOVE = Number(
    Quantity("dl_form", r"\Delta l_f", "Сближение упоров", MM), low=0, hide_zero=True, default=0
)
ANCHOR_MOVE = Number(
    Quantity("dl_anchor", r"\Delta l_a", "Обжатие анкеров", MM), low=0, hide_zero=True, default=2
)


def loss(number: int, cause: str) -> Quantity:
    return Quantity(f"loss{number}", rf"\Delta\sigma_{{sp{number}}}", f"Потери от {cause}", MPA)


RELAXATION = loss(1, "релаксации арматуры")
HEATING = loss(2, "температурного перепада")
FORM = loss(3, "деформации формы")
ANCHORS = loss(4, "деформации анкеров")
FIRST_LOSSES = Quantity("loss_first", r"\Delta\sigma_{sp(1)}", "Сумма первых потерь", MPA)

MISPRINTED_RELAXATION = Slip(
    "prestress-relaxation-misprint",
    "Опечатка в формуле релаксации",
    "В некоторых копиях свода правил формула (17) искажена: в ней стоит «2,0». Вычитать нужно "
    "20 МПа.",
)
HEATING_OMITTED = Slip(
    "prestress-heating-omitted",
    "Не учтён температурный перепад",
    "При пропаривании арматура нагревается сильнее упоров, и её натяжение слабеет. Добавьте к "
    "первым потерям потери от перепада, заданного в условии.",
)
FORM_FACTOR_OMITTED = Slip(
    "prestress-form-factor-omitted",
    "Не учтена очерёдность натяжения",
    "Каждая группа стержней теряет напряжение только от натяжения следующих. Поэтому в формуле "
    "потерь от деформации формы есть множитель (n − 1)/(2n).",
)

_MISPRINTED = CODE.formula(17, rebuilt=True).doubted(
    "В нашей копии свода правил стоит «2,0» вместо 20. Формула опытная, и проверить поправку "
    "расчётом нельзя."
)


def _relaxation(s: Sheet, sigma: float, R_s_n: float, mechanical: bool) -> float:
    if s.holds("bars", "Арматура стержневая (А600–А1000)?", R_s_n, "<=", 1000, exact=True):
        if not mechanical:
            return s.step(RELAXATION, 0.03 * sigma, CODE.formula(18))
        value = 0.1 * sigma - s.either(MISPRINTED_RELAXATION, 20, 2)
        return s.step(RELAXATION, value, _MISPRINTED, at_least=0)
    if not mechanical:
        return s.step(RELAXATION, 0.05 * sigma, CODE.formula(20))
    return s.step(
        RELAXATION, (0.22 * sigma / R_s_n - 0.1) * sigma, CODE.clause("2.2.3.3"), at_least=0
    )


def _form_loss(s: Sheet, E_s: float) -> float:
    n, move = s.given(GROUPS), s.given(FORM_MOVE)
    s.require(n > 0 or move == 0, GROUPS, "должно быть задано вместе со сближением упоров")
    if not s.holds("form_known", "Есть данные о деформации формы?", n, ">", 0, exact=True):
        return s.step(FORM, s.number(30), CODE.clause("2.2.3.5"), exact=True)
    share = s.either(FORM_FACTOR_OMITTED, (n - 1) / (2 * n), 1)
    return s.step(FORM, share * (move / s.given(LENGTH)) * E_s, CODE.formula(22))


def first_losses(s: Sheet, sigma: float, R_s_n: float, E_s: float) -> float:
    question = "Натяжение механическое?"
    mechanical = s.applies("mechanical", question, s.option(METHOD) == "mechanical")
    relaxation = _relaxation(s, sigma, R_s_n, mechanical)
    s.confused(HEATING, HEATING_OMITTED, 0)
    heating = s.step(HEATING, 1.25 * s.given(DELTA_T), CODE.formula(21))
    if mechanical:
        form = _form_loss(s, E_s)
        anchors = s.step(ANCHORS, s.given(ANCHOR_MOVE) / s.given(LENGTH) * E_s, CODE.formula(23))
    else:
        form = s.step(FORM, s.number(0), CODE.clause("2.2.3.5"), exact=True)
        anchors = s.step(ANCHORS, s.number(0), CODE.clause("2.2.3.6"), exact=True)
    return s.step(FIRST_LOSSES, relaxation + heating + form + anchors, CODE.formula(26))
