"""`ferro-deflection`: an uncracked meshed rectangle, formulas (62) to (67), (75) and (84)."""

from collections.abc import Iterator

from tasks.drawing.loads import Actions
from tasks.drawing.section import sized
from tasks.engine import slips
from tasks.engine.dice import Dice, round_to
from tasks.engine.exercise import Case, Exercise
from tasks.engine.inputs import Given, Number, Option
from tasks.engine.material import Figure
from tasks.engine.quantity import Quantity, Slip, Source, verdict_field
from tasks.engine.sheet import Sheet
from tasks.engine.units import CM3, CM4, FACTOR, KN_M2, KNM, METRE, MM, PER_MM, Unit
from tasks.engine.ways import Reading
from tasks.ferrocement import COURSE, drawings, inputs, materials, members, states, steps
from tasks.ferrocement import quantities as q
from tasks.ferrocement.bending import FERRO_BENDING
from tasks.ferrocement.materials import SCHEMES
from tasks.ferrocement.sources import CODE
from tasks.st_sev_1406 import materials as concrete

_UNIT_WEIGHT = 24e-6
"""N/mm³, to keep a generated long-term load above the plate's own weight."""
_LEAST_LOAD_FACTOR = 1.1

CURING = Option("curing", "Твердение", {"natural": "без пропарки", "steamed": "с пропаркой"})
HUMIDITY = Number(
    Quantity("humidity", "w", "Влажность воздуха", Unit("%", "ratio")), low=0, high=100
)
SCHEME = Option("scheme", "Схема", {key: scheme.label for key, scheme in SCHEMES.items()})
SPAN = Number(Quantity("l", "l", "Пролёт или вылет консоли", METRE))
M_SH = Number(Quantity("M_sh", "M_{sh}", "Момент от кратковременных нагрузок", KNM), low=0)
M_L = Number(Quantity("M_l", "M_l", "Момент от постоянных и длительных нагрузок", KNM))
F_ULT = Number(Quantity("f_ult", "f_{ult}", "Предельно допустимый прогиб", MM))

W_PL = Quantity("W_pl", "W_{pl}", "Упругопластический момент сопротивления", CM3)
M_CRC = Quantity("M_crc", "M_{crc}", "Момент образования трещин", KNM)
I_1 = Quantity("I_1", "I_1", "Момент инерции сечения, приведённого к бетону", CM4)
B_F1 = Quantity("B_f1", "B_{f1}", "Жёсткость при кратковременной нагрузке", KN_M2)
B_F2 = Quantity("B_f2", "B_{f2}", "Жёсткость при продолжительной нагрузке", KN_M2)
PHI_B2 = Quantity("phi_b2", r"\varphi_{b2}", "Коэффициент влияния ползучести", FACTOR)
RHO_1 = Quantity("rho1", r"\rho_1", "Кривизна от кратковременных нагрузок", PER_MM)
RHO_2 = Quantity("rho2", r"\rho_2", "Кривизна от постоянных и длительных нагрузок", PER_MM)
RHO = Quantity("rho", r"\rho_{tot}", "Полная кривизна", PER_MM)
SHAPE = Quantity("m", "m", "Коэффициент схемы загружения")
F = Quantity("f", "f", "Прогиб", MM)
OK = verdict_field("ok", "Прогиб допустим?")

MESH_OMITTED = Slip(
    "ferro-inertia-without-mesh",
    "В моменте инерции не учтены сетки",
    "Нужен момент инерции приведённого сечения. Сетки распределены по нему равномерно и входят "
    "в расчёт с отношением модулей упругости.",
)
REDUCTION_OMITTED = Slip(
    "ferro-stiffness-factor",
    "Жёсткость принята упругой",
    "Даже при кратковременной нагрузке бетон работает не вполне упруго. Произведение $E_b I_1$ "
    "умножают на 0,85.",
)
SAME_STIFFNESS = Slip(
    "ferro-same-stiffness",
    "Кратковременная жёсткость вместо длительной",
    "Кривизну от длительных нагрузок находят по жёсткости $B_{f2}$. Чтобы получить её, "
    "$B_{f1}$ ещё раз умножают на 0,85.",
)
WRONG_CREEP = Slip(
    "ferro-creep-factor",
    "Коэффициент ползучести взят не из той графы",
    "Коэффициент $φ_{b2}$ зависит и от влажности воздуха, и от того, пропаривали ли бетон. Сверьте "
    "оба условия с заданием.",
)
CREEP_OMITTED = Slip(
    "ferro-creep-omitted",
    "Не учтена ползучесть",
    "Под длительной нагрузкой кривизна со временем растёт. Умножьте момент от неё на $φ_{b2}$.",
)
TOTAL_FOR_SHORT_TERM = Slip(
    "ferro-total-for-short-term",
    "Полный момент вместо кратковременного",
    "Кривизны складывают, поэтому каждая нагрузка должна войти в расчёт один раз. Первую "
    "кривизну находят только от кратковременных нагрузок.",
)
WRONG_SCHEME = Slip(
    "ferro-wrong-scheme",
    "Коэффициент взят для другой схемы",
    "Коэффициент m зависит от опирания и от вида нагрузки. Сверьте строку таблицы с чертежом.",
)


def _cracking_moment(given: Given) -> float:
    """From the given values alone, so that a student's rounding cannot make a variant invalid."""
    b, h = float(given["b"]), float(given["h"])
    mu = 10 * float(given["layers"]) * materials.MESHES[str(given["mesh"])].ratio / min(b, h)
    W_pl = b * h**2 * (7 + 8 * mu * materials.E_M / float(given["E_b"])) / 24
    return concrete.R_BTN[str(given["concrete"])] * W_pl


def _creep(s: Sheet) -> float:
    question = "Влажность воздуха не ниже 40\u00a0%?"
    moist = s.holds("moist", question, s.given(HUMIDITY), ">=", materials.DRY_AIR, exact=True)
    row = materials.PHI_B2_MOIST if moist else materials.PHI_B2_DRY
    phi = row[s.option(CURING)]
    for wrong in row.values():
        if wrong != phi:
            s.confused(PHI_B2, WRONG_CREEP, wrong)
    column = "40 % и выше" if moist else "ниже 40 %"
    return s.select(PHI_B2, CURING, row, CODE.at(f"к формуле (66), влажность {column}"))


def _shape(s: Sheet) -> float:
    scheme = SCHEMES[s.option(SCHEME)]
    for other in SCHEMES.values():
        if other != scheme:
            s.confused(SHAPE, WRONG_SCHEME, other.numerator / other.denominator)
    source = Source("интеграл Мора для заданной схемы", rebuilt=True)
    by = Reading("Коэффициент схемы", SCHEME, f"${SHAPE.symbol}$")
    return s.step(SHAPE, scheme.numerator / scheme.denominator, source, exact=True, by=by)


def _calculate(s: Sheet) -> None:
    b, h, E_b, brief, lasting = map(s.given, (inputs.B, inputs.H, inputs.E_B, M_SH, M_L))
    _, mu_m = steps.rectangle_meshes(s)
    total = (float(s.inputs["M_sh"]) + float(s.inputs["M_l"])) * KNM.scale
    cracked = "вместе с кратковременным вызывает трещины, а задача — об элементе без трещин"
    s.require(total <= _cracking_moment(s.inputs), M_L, cracked)
    alpha = s.step(q.ALPHA, steps.mesh_modulus(s) / E_b, CODE.appendix(1))
    W_pl = s.step(W_PL, b * h**2 * (7 + 8 * alpha * mu_m) / 24, CODE.formula(77, rebuilt=True))
    s.step(M_CRC, W_pl * steps.cracking_strength(s), CODE.formula(75))
    s.note("Момент от всех нагрузок не больше момента образования трещин: трещин нет.")
    reduced = s.either(MESH_OMITTED, 1 + alpha * mu_m, 1)
    inertia = s.step(I_1, reduced * b * h**3 / 12, CODE.formula(63, rebuilt=True))
    B_f1 = s.step(B_F1, s.either(REDUCTION_OMITTED, 0.85, 1) * E_b * inertia, CODE.formula(62))
    B_f2 = s.step(B_F2, s.either(SAME_STIFFNESS, 0.85, 1) * B_f1, CODE.formula(67))
    phi = s.either(CREEP_OMITTED, _creep(s), 1)
    rho1 = s.step(
        RHO_1, s.either(TOTAL_FOR_SHORT_TERM, brief, total) / B_f1, CODE.formula(65, rebuilt=True)
    )
    lasting = s.either(slips.TOTAL_FOR_LONG_TERM, lasting, total)
    doubt = r"Место $\varphi_{b2}$ в ней мы определили только по тексту норм."
    rho2 = s.step(RHO_2, phi * lasting / B_f2, CODE.formula(66, rebuilt=True).doubted(doubt))
    rho = s.step(RHO, rho1 + rho2, CODE.formula(64, rebuilt=True))
    f = s.step(F, _shape(s) * rho * s.given(SPAN) ** 2, CODE.formula(84))
    s.verdict(OK, (f, "<=", s.given(F_ULT)), source=CODE.chapter(1))


def _flaws(s: Sheet) -> Iterator[str]:
    if s["mu_m"] > materials.DENSEST_MESH:
        yield "Сеток больше 2,5 %: для такой плиты нормы не дают сопротивления сжатой зоны."
        return
    plate = {spec.key: s.inputs[spec.key] for spec in inputs.MESHED_RECTANGLE}
    sheet = members.probe(FERRO_BENDING, plate | {"xi_R": members.limiting_xi(plate), "M": 1})
    if _LEAST_LOAD_FACTOR * (s.given(M_SH) + s.given(M_L)) > sheet["M_ult"]:
        yield "Плита не проходит по прочности даже при наименьшем коэффициенте надёжности."


def _generate(dice: Dice, case: Case) -> Given:
    given = members.random_rectangle(dice, rib=False)
    name, h = dice.pick(tuple(SCHEMES)), float(given["h"])
    cantilever = SCHEMES[name].cantilever
    span = round_to(h * dice.between(40, 75) / (2.2 if cantilever else 1), 50)
    given["E_b"] = members.typical_modulus(str(given["concrete"]), "coarse")
    moment = round_to(_cracking_moment(given) * dice.between(0.55, 0.9) / KNM.scale, 0.005)
    lasting = round_to(moment * dice.between(0.55, 0.85), 0.005)
    own_weight = _UNIT_WEIGHT * float(given["b"]) * h * span**2 / (2 if cantilever else 8)
    if lasting * KNM.scale < own_weight:
        return _generate(dice, case)
    return given | {
        "curing": dice.pick(tuple(CURING.labels)),
        "humidity": dice.stepped(45, 80, 5) if case["moist"] else dice.stepped(25, 35, 5),
        "scheme": name,
        "l": span / METRE.scale,
        "M_sh": round_to(moment - lasting, 0.005),
        "M_l": lasting,
        "f_ult": round_to(span / (100 if cantilever else 200), 0.5),
    }


def _draw(given: Given) -> Figure:
    """The section, and under it the plate from the side, not to scale."""
    scheme = SCHEMES[str(given["scheme"])]
    canvas = drawings.rectangle_canvas(given, Actions(hogging=scheme.cantilever))
    px = canvas.px
    left, right, level = -px(80), px(130), canvas.bottom - px(48)
    canvas.rect(left, level, right - left, px(5))
    if scheme.cantilever:
        canvas.rect(left - px(8), level - px(12), px(8), px(36), "shaded")
    else:
        for x in (left, right):
            canvas.support((x, level))
    if scheme.uniform:
        canvas.spread_load(left, right, level + px(5), "q")
    else:
        x = right if scheme.cantilever else (left + right) / 2
        canvas.arrow((x, level + px(38)), (x, level + px(5)))
        canvas.text((x, level), "F", dx=10, dy=30)
    canvas.width_mark(left, right, level - px(12), -12, sized("l", 1000 * float(given["l"])))
    return canvas.figure()


def _notes(_: Given) -> Iterator[str]:
    yield members.PERCENT_NOTE
    yield (
        "Сетки распределены по сечению равномерно; площадь бетона на их площадь не уменьшайте. "
        "Предварительного напряжения нет."
    )
    yield "Заданы наибольшие моменты при $γ_f$ = 1; обе эпюры отвечают заданной схеме."


FERRO_DEFLECTION = Exercise(
    id="ferro-deflection",
    required=True,
    course=COURSE,
    topic=6,
    order=1,
    title="Прогиб армоцементной плиты без трещин",
    statement="Найдите момент образования трещин и убедитесь, что трещин нет. Вычислите "
    "жёсткость, кривизны и прогиб элемента, сравните прогиб с допустимым.",
    inputs=(*inputs.MESHED_RECTANGLE, inputs.E_B, CURING, HUMIDITY, SCHEME, SPAN, M_SH, M_L, F_ULT),
    talon=(q.MU_M, M_CRC, I_1, B_F1, PHI_B2, RHO_1, RHO_2, F, OK),
    calculate=_calculate,
    example={
        "b": 1000, "h": 25, "concrete": "B30", "mesh": "10-1.0", "layers": 4, "E_b": 26000,
        "curing": "natural", "humidity": 60, "scheme": "span-uniform", "l": 1.48, "M_sh": 0.08,
        "M_l": 0.21, "f_ult": 7.4,
    },
    draw=_draw,
    generate=_generate,
    flaws=_flaws,
    extras=states.uncracked,
    cases=tuple({"moist": moist, "ok": ok} for ok in (True, False) for moist in (True, False)),
    notes=_notes,
    weaknesses=steps.rectangle_weaknesses,
)  # fmt: skip
