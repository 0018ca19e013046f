"""From curvature to deflection: the span, its load scheme and the limit."""

from tasks.editions.reading import rules_for
from tasks.engine.dice import Dice, round_to
from tasks.engine.inputs import Given, Number, Option
from tasks.engine.quantity import Quantity, Slip, Source, verdict_field
from tasks.engine.sheet import Sheet
from tasks.engine.units import METRE, MM, PER_MM, PERCENT
from tasks.sp52_101 import materials
from tasks.sp52_101.serviceability import members
from tasks.sp52_101.sources import BOOK
from tasks.sp63.materials import SPAN_SOURCE
from tasks.sp63.span_limit import span_divisor

MU_S = Quantity("mu_s", r"\mu_s", "Коэффициент армирования")
K1 = Quantity("k1", "(1/r)_1", "Кривизна от непродолжительного действия нагрузок", PER_MM)
K2 = Quantity(
    "k2", "(1/r)_2", "Кривизна от непродолжительного действия длительных нагрузок", PER_MM
)
K3 = Quantity("k3", "(1/r)_3", "Кривизна от продолжительного действия длительных нагрузок", PER_MM)
CURVATURE = Quantity("k", "(1/r)", "Полная кривизна", PER_MM)
S = Quantity("S", "S", "Коэффициент схемы загружения")
F = Quantity("f", "f", "Прогиб", MM)
F_ULT = Quantity("f_ult", "f_{ult}", "Предельный прогиб", MM)
STIFF_ENOUGH = verdict_field("ok", "Прогиб допустим?")

SPAN = Number(Quantity("l", "l", "Пролёт (вылет консоли)", METRE), high=100)
HUMIDITY = Number(Quantity("humidity", "w", "Относительная влажность воздуха", PERCENT), 0, 100)
SCHEME = Option(
    "scheme",
    "Схема загружения",
    {
        "uniform": "балка на двух опорах, равномерная нагрузка",
        "midspan-force": "балка на двух опорах, сила в середине пролёта",
        "two-forces": "балка на двух опорах, две силы на равных расстояниях от опор",
        "cantilever-uniform": "консоль, равномерная нагрузка",
        "cantilever-end-force": "консоль, сила на конце",
        "cantilever-force": "консоль, сила на заданном расстоянии от заделки",
    },
    default="uniform",
)
FORCE_DISTANCE = Number(
    Quantity("l_F", "l_F", "Расстояние от опоры до силы", METRE), low=0, default=0, hide_zero=True
)
SPAN_INPUTS = (SPAN, HUMIDITY, SCHEME, FORCE_DISTANCE)
CANTILEVER: Given = {"scheme": "cantilever-uniform", "l": 2.4}
LIMIT = "пределом l/200 (для консоли — 2l/200)"

CURVATURES_ADDED = Slip(
    "curvatures-all-added",
    "Длительные нагрузки учтены в кривизне дважды",
    "В сечении с трещинами кривизну от непродолжительного действия длительных нагрузок вычитают: "
    "её место занимает кривизна от их продолжительного действия.",
)
CREEP_OMITTED = Slip(
    "creep-omitted",
    "Не учтена ползучесть бетона",
    "Для продолжительного действия нагрузки деформативность бетона берут по влажности воздуха, "
    "а вы оставили значение для непродолжительного действия.",
)
WRONG_HUMIDITY = Slip(
    "wrong-humidity",
    "Взята строка таблицы для другой влажности",
    "Деформативность бетона под длительной нагрузкой зависит от влажности воздуха. Сверьте "
    "выбранную строку таблицы с заданием.",
)
REACH_FOR_SPAN = Slip(
    "cantilever-reach-for-span",
    "Предельный прогиб консоли найден как для балки",
    "В формулу предельного прогиба консоли вместо пролёта подставляют удвоенный вылет.",
)

_DOUBLED_REACH = Source("вылет консоли удваивают, как в п. 4.3.2.1 СП 52-102-2004")


def humidity_band(s: Sheet) -> int:
    """0 for air wetter than 75%, 1 for 40 to 75%, 2 for drier air."""
    humidity = float(s.inputs[HUMIDITY.key])
    return 0 if humidity > 75 else 1 if humidity >= 40 else 2


def _scheme_factor(s: Sheet) -> float:
    scheme, l, l_F = s.option(SCHEME), s.given(SPAN), s.given(FORCE_DISTANCE)
    if scheme in materials.SCHEME_FRACTIONS:
        s.require(l_F == 0, FORCE_DISTANCE, "при этой схеме загружения не задаётся")
    elif scheme == "two-forces":
        s.require(0 < l_F <= l / 2, FORCE_DISTANCE, "должно быть от нуля до половины пролёта")
    else:
        s.require(0 < l_F <= l, FORCE_DISTANCE, "должно быть от нуля до вылета консоли")
    factors = {name: s.number(n) / d for name, (n, d) in materials.SCHEME_FRACTIONS.items()}
    factors["two-forces"] = s.number(1) / 8 - l_F**2 / (6 * l**2)
    factors["cantilever-force"] = l_F / (6 * l) * (3 - l_F / l)
    in_order = {name: factors[name] for name in SCHEME.labels}
    return s.select(S, SCHEME, in_order, BOOK.appendix(2, 7), exact=False)


def cracked_curvature(s: Sheet, k1: float, k2: float, k3: float) -> float:
    return s.step(
        CURVATURE,
        k1 + k2 + k3 if s.slip(CURVATURES_ADDED) else k1 - k2 + k3,
        BOOK.example("6.1", 14),
    )


def _limit_by_span(s: Sheet, l: float, cantilever: bool) -> float:
    length = 2 * l if cantilever and not s.slip(REACH_FOR_SPAN) else l
    divisor = span_divisor(s, length, _DOUBLED_REACH if cantilever else SPAN_SOURCE, SPAN)
    return s.step(F_ULT, length / divisor, SPAN_SOURCE)


def check_deflection(s: Sheet, curvature: float) -> None:
    l = s.given(SPAN)
    cantilever = s.applies("cantilever", "Балка консольная?", members.is_cantilever(s.inputs))
    f = s.step(F, _scheme_factor(s) * l**2 * curvature, BOOK.example("6.1", 16))
    if rules_for(s).limit_by_span:
        f_ult = _limit_by_span(s, l, cantilever)
    elif cantilever:
        s.confused(F_ULT, REACH_FOR_SPAN, l / 200)
        f_ult = s.step(F_ULT, 2 * l / 200, _DOUBLED_REACH)
    else:
        f_ult = s.step(F_ULT, l / 200, BOOK.example("6.1", 17))
    s.verdict(STIFF_ENOUGH, (f, "<=", f_ult), source=BOOK.example("6.1", 17))


def random_span(dice: Dice, *, cracked: bool, humidities: tuple[int, ...]) -> Given:
    beam = members.with_long_moment(dice, members.random_beam(dice, cracked=cracked, deepest=600))
    span = round_to(float(beam["h"]) * dice.between(11, 24) / 1e3, 0.3)
    return beam | {"l": min(span, 9), "humidity": dice.pick(humidities)}
