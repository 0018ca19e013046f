"""The six worked cases. The manual has no examples: these were computed apart from the product."""

import pytest

import tasks

CASES = {
    "marine-beam": (
        "b=40 h=80 a=7 a_c=5 concrete=300 sigma_y=3650 A_s=40.21 A_sc=4.02 structure_class=II M=52",
        "R_bending=260 h0=73 x=12.701 S_ratio=0.3177 M_b=8803946 M_s=997764 M_ult=9801710 k=1.8 "
        "k_actual=1.885",
    ),
    "marine-pile": (
        "b=40 h=40 l0=880 concrete=300 sigma_y=3650 A_s=25.13 structure_class=II N_l=80 N_sh=45",
        "slenderness=22 phi=0.77 m_l=0.78 N_red=147564 mu=0.01571 N_ult=329348 k=2 k_actual=2.232",
    ),
    "marine-column": (
        "b=40 h=60 a=6.5 a_c=6.5 concrete=300 sigma_y=3650 A_s=19.63 A_sc=9.42 "
        "structure_class=III N=75 M=33.75",
        "e0=45 e=68.5 e_c=21.5 x=17.042 S_ratio=0.5356 N_ult=139969 k=1.7 k_actual=1.866",
    ),
    "marine-plain-tee": (
        "b=30 h=60 b_f=90 h_f=12 concrete=200 structure_class=III M=2.8",
        "y0=23.143 I=844869 W0=36507 t=25 I_c=428750 S_t=23055 W_pl=57355 gamma=1.571 "
        "M_ult=917680 k=3 k_actual=3.277",
    ),
    "marine-cracking": (
        "b=40 h=60 a=6.5 a_c=6.5 concrete=400 E_b=380000 E_s=2000000 A_sp=19.01 A_spc=7.6 "
        "sigma_0=4000 sigma_0c=4000 structure_class=II M=24",
        "A_red=2540.1 y0=29.444 I_red=796560 W0=27053 r=10.651 N0=106440 e0=9.521 W_pl=47343 "
        "M_crc=3330619 k_crc=1.3 k_crc_actual=1.388",
    ),
    "marine-tie": (
        "b=30 h=30 concrete=400 A_sp=24.63 sigma_yp=5500 E_s=2000000 A_s=3.14 sigma_y=3650 "
        "sigma_sp=4900 anchor_slip=0.2 l=1200 delta_t=30 loss_creep=560 exposure=wet "
        "structure_class=III N=80",
        "loss_first=933.3 loss_later=480 sigma_0=3486.7 N_crc=115200 k_crc=1.2 k_crc_actual=1.440 "
        "N_ult=146926 k=1.7 k_actual=1.837",
    ),
}


def pairs(text):
    return dict(pair.split("=") for pair in text.split())


@pytest.mark.parametrize("name", CASES)
def test_case_is_reproduced_in_kgf_and_cm(name):
    exercise, (given, steps) = tasks.exercise(name), map(pairs, CASES[name])
    sheet = exercise.run(tasks.read_given(exercise, given))
    expected = {key: float(text) for key, text in steps.items()}
    assert {key: sheet[key] for key in expected} == pytest.approx(expected, rel=3e-4)
    assert {verdict.outcome for verdict in sheet.verdicts.values()} == {True}


def test_the_course_is_ready_to_choose():
    assert [each.id for each in tasks.exercises("marine")] == list(CASES)
    assert all(each.required for each in tasks.exercises("marine"))


@pytest.mark.parametrize(
    ("name", "route"),
    [
        # Their other branches are taught and assigned: see test_further_members.py.
        ("marine-beam", {}),
        ("marine-pile", {}),
        ("marine-column", {}),
        ("marine-plain-tee", {"in_web": True}),
        ("marine-cracking", {"steel_counts": True}),
        ("marine-tie", {"ductile": True}),
    ],
)
def test_variants_keep_to_the_best_read_part_of_the_manual(name, route):
    exercise = tasks.exercise(name)
    for number in range(1, 31):
        given = tasks.variant(exercise, number)
        sheet = exercise.run(given)
        assert int(given["concrete"]) <= 400
        taken = {key: test.outcome for key, test in sheet.branches.items() if key in route}
        assert taken == route
        assert "slenderness" not in sheet.steps or sheet["slenderness"] in range(10, 31, 2)
