"""`ferro-cracks`: a meshed wall in axial tension, formulas (53) and (56) and table 1."""

from collections.abc import Iterator

from tasks.engine import slips
from tasks.engine.dice import Dice, three_digits
from tasks.engine.exercise import Case, Exercise
from tasks.engine.inputs import Given, Number, Option
from tasks.engine.quantity import Quantity, Slip, verdict_field
from tasks.engine.sheet import Sheet
from tasks.engine.units import FACTOR, KN, MM, MPA
from tasks.engine.ways import Cases, Reading
from tasks.ferrocement import COURSE, drawings, inputs, materials, members, states, steps
from tasks.ferrocement import quantities as q
from tasks.ferrocement.sources import CODE
from tasks.st_sev_1406.sources import STANDARD

GROUP = Option(
    "group",
    "Группа бетона",
    materials.GROUPS,
    {label[0]: key for key, label in materials.GROUPS.items()},
)
EXPOSURE = Option("exposure", "Условия работы", materials.EXPOSURES)
N = Number(Quantity("N", "N", "Растягивающая сила от всех нагрузок", KN))
N_L = Number(Quantity("N_l", "N_l", "То же от постоянных и длительных нагрузок", KN), low=0)
GAMMA_F = Number(
    Quantity("gamma_f", r"\gamma_f", "Коэффициент надёжности по нагрузке в расчёте на прочность"),
    low=1, high=1.5, default=1.2,
)  # fmt: skip

N_CRC = Quantity("N_crc", "N_{crc}", "Сила, при которой образуются трещины", KN)
SIGMA_L = Quantity("sigma_l", r"\sigma_{m,l}", "Напряжение в сетках от длительных нагрузок", MPA)
SIGMA_M = Quantity("sigma_m", r"\sigma_m", "Напряжение в сетках от всех нагрузок", MPA)
ETA_M = Quantity("eta_m", r"\eta_m", "Коэффициент вида сеток", FACTOR)
CELL = Quantity("S_m", "S_m", "Размер ячейки сетки", MM)
PHI_L = Quantity("phi_l", r"\varphi_l", "Коэффициент продолжительного действия нагрузки", FACTOR)
A_LONG = Quantity("a_crc_long", "a_{crc2}", "Ширина продолжительного раскрытия трещин", MM)
A_CRC = Quantity("a_crc", "a_{crc1}", "Ширина непродолжительного раскрытия трещин", MM)
LIMIT_LONG = Quantity("limit_long", "a_{ult2}", "Допустимое продолжительное раскрытие", MM)
LIMIT = Quantity("limit", "a_{ult1}", "Допустимое непродолжительное раскрытие", MM)
OK = verdict_field("ok", "Требования к трещиностойкости выполнены?")

_WIDTH = CODE.formula(53, rebuilt=True).doubted(
    "Формула опытная: мы составили её по перечню величин, и равновесием её не проверить."
)
_FORMATION = STANDARD.derived("4.1.1")

STEEL_STRAIN = Slip(
    "ferro-cracking-strain",
    "Неверно учтены сетки перед образованием трещин",
    "Перед появлением трещины бетон удлиняется на $2R_{bt,ser}/E_b$, и сетки удлиняются вместе с "
    "ним. Их вклад равен 2αμ от усилия в бетоне: проверьте это слагаемое и множитель 2.",
)
WRONG_GROUP = Slip(
    "ferro-concrete-group",
    "Коэффициент длительности взят не из той строки",
    "Коэффициент $φ_l$ для продолжительного действия нагрузки зависит от группы мелкозернистого "
    "бетона. Сверьте группу с заданием.",
)
WRONG_MESH_KIND = Slip(
    "ferro-mesh-kind",
    "Перепутаны тканая и сварная сетки",
    "Коэффициент $η_m$ у тканых и сварных сеток разный. Посмотрите, какая сетка задана.",
)
ALL_LONG_TERM = Slip(
    "ferro-all-long-term",
    "Коэффициент длительности введён на всю нагрузку",
    "Непродолжительное раскрытие — это продолжительное плюс приращение от кратковременной части "
    "нагрузки. Для приращения $φ_l$ равен единице.",
)
ALL_SHORT_TERM = Slip(
    "ferro-all-short-term",
    "Вся нагрузка принята кратковременной",
    "Кратковременная нагрузка раскрывает трещину, которую уже расширили длительные. Прибавьте "
    "приращение к ширине продолжительного раскрытия.",
)


def _cracking_force(s: Sheet, mu_m: float, E_m: float) -> float:
    R_bt_ser = steps.cracking_strength(s)
    alpha = s.step(q.ALPHA, E_m / s.given(inputs.E_B), CODE.appendix(1))
    concrete = R_bt_ser * s.given(inputs.B) * s.given(inputs.H)
    s.confused(N_CRC, STEEL_STRAIN, concrete)
    s.confused(N_CRC, STEEL_STRAIN, concrete * (1 + alpha * mu_m))
    return s.step(N_CRC, concrete * (1 + 2 * alpha * mu_m), _FORMATION)


def _widths(s: Sheet, mu_m: float, E_m: float) -> tuple[float, float]:
    b, h, mesh = s.given(inputs.B), s.given(inputs.H), materials.MESHES[s.option(inputs.MESH)]
    s.confused(N_L, slips.TOTAL_FOR_LONG_TERM, s.given(N))
    sigma_l = s.step(SIGMA_L, s.given(N_L) / (mu_m * b * h), CODE.formula(56, rebuilt=True))
    sigma_m = s.step(SIGMA_M, s.given(N) / (mu_m * b * h), CODE.formula(56, rebuilt=True))
    kinds = (materials.ETA_WOVEN, materials.ETA_WELDED)
    by_kind = Cases(inputs.MESH.title, dict(zip(("тканая", "сварная"), kinds, strict=True)))
    eta = s.step(ETA_M, kinds[mesh.welded], CODE.clause("4.3"), exact=True, by=by_kind)
    s.confused(ETA_M, WRONG_MESH_KIND, kinds[not mesh.welded])
    in_table = Reading("Сортамент", inputs.MESH, "Ячейка")
    cell = s.step(CELL, mesh.cell, CODE.appendix(2), exact=True, by=in_table)
    phi_l = s.select(PHI_L, GROUP, materials.PHI_L, CODE.clause("4.3"))
    for wrong in {1.0, *materials.PHI_L.values()} - {materials.PHI_L[s.option(GROUP)]}:
        s.confused(PHI_L, WRONG_GROUP, wrong)
    lasting = s.step(A_LONG, eta * phi_l * sigma_l * cell / E_m, _WIDTH)
    total = lasting + eta * (sigma_m - sigma_l) * cell / E_m
    total = s.either(ALL_LONG_TERM, total, eta * phi_l * sigma_m * cell / E_m)
    total = s.either(ALL_SHORT_TERM, total, eta * sigma_m * cell / E_m)
    return lasting, s.step(A_CRC, total, _WIDTH)


def _limit(s: Sheet, limit: Quantity, width: float) -> float:
    by = Reading("Допустимое раскрытие трещин", EXPOSURE, f"${limit.symbol}$")
    return s.step(limit, width, CODE.table(1), exact=True, by=by)


def _calculate(s: Sheet) -> None:
    force = s.given(N)
    s.require(s.given(N_L) <= force, N_L, "не может быть больше силы от всех нагрузок N")
    strongest = materials.STRONGEST_IN_GROUP[s.option(GROUP)]
    in_group = s.option(inputs.CONCRETE) <= strongest
    s.require(in_group, inputs.CONCRETE, f"в этой группе нет классов выше {strongest}")
    _, mu_m = steps.rectangle_meshes(s)
    E_m = steps.mesh_modulus(s)
    N_crc = _cracking_force(s, mu_m, E_m)
    limits = materials.CRACK_LIMITS.get(s.option(EXPOSURE))
    if not s.applies("allowed", "Трещины допускаются (2-я категория по табл. 1)?", bool(limits)):
        s.verdict(OK, (s.given(GAMMA_F) * force, "<=", N_crc), source=CODE.table(2))
        return
    if s.holds("cracked", "Трещины образуются?", force, ">", N_crc):
        lasting, total = _widths(s, mu_m, E_m)
    else:
        lasting, total = (s.step(each, s.number(0), CODE.table(2)) for each in (A_LONG, A_CRC))
    short, long = limits or (0, 0)
    limit_long, limit = _limit(s, LIMIT_LONG, long), _limit(s, LIMIT, short)
    s.verdict(OK, (lasting, "<=", limit_long), (total, "<=", limit), source=CODE.table(1))


def _weaknesses(s: Sheet) -> Iterator[str]:
    yield from steps.rectangle_weaknesses(s)
    steel = s["mu_m"] * s.given(inputs.B) * s.given(inputs.H)
    if s.given(GAMMA_F) * s.given(N) > materials.R_M * steel:
        yield "Сетки не выдержат расчётную силу: элемент не проходит по прочности."


def _flaws(s: Sheet) -> Iterator[str]:
    if s.option(GROUP) == "fine":
        yield "Бетон группы Б слабее на растяжение, чем даёт справочник курса."


def _generate(dice: Dice, case: Case) -> Given:
    given = members.random_rectangle(dice, rib=False)
    group = dice.pick(
        [g for g, top in materials.STRONGEST_IN_GROUP.items() if str(given["concrete"]) <= top]
    )
    gamma_f = dice.pick((1.1, 1.15, 1.2))
    exposures = [
        key for key in materials.EXPOSURES if (key in materials.CRACK_LIMITS) == case["allowed"]
    ]
    given |= {
        "group": group,
        "E_b": members.typical_modulus(str(given["concrete"]), group),
        "exposure": dice.pick(exposures),
        "gamma_f": gamma_f,
    }
    sheet = members.probe(FERRO_CRACKS, given | {"N": 1, "N_l": 1})
    N_crc = sheet["N_crc"] / KN.scale
    if case.get("cracked"):
        steel = sheet["mu_m"] * float(given["b"]) * float(given["h"])
        force = three_digits(dice.between(120, 220) * steel / KN.scale)
    else:
        force = dice.demand(N_crc / (1 if case["allowed"] else gamma_f), enough=case["ok"])
    return given | {"N": force, "N_l": three_digits(force * dice.between(0.5, 0.9))}


def _redraw(dice: Dice, case: Case) -> Given:
    """With less of the load lasting, the short-term width decides."""
    given = _generate(dice, case)
    if not case.get("cracked"):
        return given
    return given | {"N_l": three_digits(float(given["N"]) * dice.between(0.3, 0.5))}


def _notes(_: Given) -> Iterator[str]:
    yield members.PERCENT_NOTE
    yield (
        "Армирование только сетчатое, без предварительного напряжения. Силы заданы при $γ_f$ = 1. "
        "$R_{bt,ser}$ возьмите из справочника курса независимо от группы бетона."
    )
    yield (
        "Если по условиям работы трещины не допускаются, сравните $γ_f N$ с $N_{crc}$. Тогда, "
        "а также когда трещины не образуются, вместо напряжений, $φ_l$ и ширины трещин поставьте "
        "прочерки."
    )


FERRO_CRACKS = Exercise(
    id="ferro-cracks",
    required=True,
    course=COURSE,
    topic=5,
    order=1,
    title="Трещины в растянутой армоцементной стенке",
    statement="Установите категорию требований к трещиностойкости центрально растянутого "
    "элемента. Проверьте, образуются ли трещины, и, если они допускаются, найдите ширину их "
    "раскрытия. Сделайте вывод.",
    inputs=(*inputs.MESHED_RECTANGLE, GROUP, inputs.E_B, EXPOSURE, N, N_L, GAMMA_F),
    talon=(q.MU_M, N_CRC, SIGMA_L, SIGMA_M, PHI_L, A_LONG, A_CRC, OK),
    calculate=_calculate,
    example={
        "b": 1000, "h": 20, "concrete": "B25", "mesh": "10-1.0", "layers": 4, "group": "coarse",
        "E_b": 24000, "exposure": "humid", "N": 54, "N_l": 36, "gamma_f": 1.2,
    },
    draw=lambda given: drawings.draw_under_force(given, tension=True),
    generate=_generate,
    flaws=_flaws,
    redraw=_redraw,
    extras=states.in_a_crack,
    cases=(
        *({"allowed": True, "cracked": True, "ok": ok} for ok in (True, False) * 4),
        {"allowed": True, "cracked": False, "ok": True},
        {"allowed": False, "ok": True},
        {"allowed": False, "ok": False},
    ),
    notes=_notes,
    weaknesses=_weaknesses,
)  # fmt: skip
