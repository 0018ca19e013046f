import pytest
from latex2mathml.converter import convert

import tasks
from tests.support.exercise_files import built, file_of, given, step, value_of

# Computed by LibreOffice Calc.
AS_IN_CALC = {
    "ROUND(2,5;0)": 3, "ОКРУГЛ(-2,5;0)": -3, "round(1.005;2)": 1.01, "ROUND(1234;-2)": 1200,
    "ROUND(1,25;1,9)": 1.3, "ROUNDUP(-1,21;1)": -1.3, "ОКРУГЛВВЕРХ(0,1*3*500;0)": 150,
    "ROUNDDOWN(4,35*100;0)": 435, "CEILING(-2,5;2)": -2, "CEILING(-2,5;-2)": -4,
    "CEILING(2,5;0)": 0, "окрвверх(0,1*3*500;50)": 150, "CEILING(1,21;0,05)": 1.25,
    "FLOOR(-2,5;2)": -4, "FLOOR(-2,5;-2)": -2, "ОКРВНИЗ(0,7;0,1)": 0.7, "CEILING.MATH(-2,5)": -2,
    "ОКРВВЕРХ.МАТ(-2,5;2;1)": -4, "CEILING.MATH(2,5;-2)": 4, "FLOOR.MATH(-2,5)": -3,
    "FLOOR.MATH(-2,5;2;1)": -2, "MROUND(7,5;5)": 10, "ОКРУГЛТ(-7,5;-5)": -10, "INT(-2,5)": -3,
    "ЦЕЛОЕ(4,35*100)": 435, "MOD(-3;2)": 1, "ОСТАТ(3;-2)": -1, "MOD(0,3;0,1)": 0, "LOG(100)": 2,
    "LOG(8;2)": 3, "ATAN2(1;2)": 1.10714871779409, "POWER(-8;1/3)": -2, "2^3^2": 64, "2^-1": 0.5,
    "50%*4": 2, "TRUE()+1": 2, "СРЗНАЧ(1;2;6)": 3, "PRODUCT(2;3;4)": 24,
    "ГРАДУСЫ(ACOS(0,5))": 60,
}  # fmt: skip
BY_HAND = {
    "=-3^2": -9, "(−3)²": 9, "2·3×2³": 48, "2*-3": -6, "0,1+0,2-0,3": 0, "COS(ПИ()/2)": 0,
    "√(16)+ABS(-1)": 5, "LN(EXP(2))": 2, "SIN(RADIANS(30))": 0.5, "СУММ(1;2;МИН(5;3))": 6,
    'ЕСЛИ("в25"="B25";1;2)': 1, "ЕСЛИ(ИЛИ(1>2;НЕ(2≤1));5)": 5, "ЕСЛИ(1>2;5)": 0,
    "ЕСЛИОШИБКА(1/0;7)": 7, "(2>1)*4": 4, "1,5e3": 1500, "+".join("1" * 250): 250,
    "(" * 40 + "1" + ")" * 40: 1, 'ЕСЛИ(1+1="2";3;4)': 3,
}  # fmt: skip
TABLES = {
    "T": {"10": 1, "20": 3, "40": 4},
    "Класс": {"B20": "лёгкий", "B25": "тяжёлый"},
    "G": {"columns": [0, 10], "rows": [[0, 0, 10], [2, 20, 50]]},
}


def test_functions_and_signs_and_their_way_back_to_text():
    for formula, value in (AS_IN_CALC | BY_HAND).items():
        again = tasks.formula_text(tasks.parse_formula(formula))
        assert value_of(formula) == value_of(again) == pytest.approx(value, rel=1e-12, abs=0)


def test_a_workbooks_minus_keeps_its_meaning():
    minus = tasks.FormulaCall("neg", (tasks.FormulaName("x"),))
    tree = tasks.FormulaCall("^", (minus, tasks.FormulaConstant(2)))
    assert tasks.formula_text(tree) == "(-x)^2"


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("ТАБЛИЦА(T; 20)", 3), ("ТАБЛИЦА(T; НЕМЕНЬШЕ(21))", 4), ("ТАБЛИЦА(T; НЕБОЛЬШЕ(39))", 3),
        ("ТАБЛИЦА(T; БОЛЬШЕ(20))", 4), ("ТАБЛИЦА(T; МЕНЬШЕ(20))", 1), ("ИНТЕРПОЛЯЦИЯ(T; 25)", 3.25),
        ("ИНТЕРПОЛЯЦИЯ(G; 1; 5)", 20), ("ИНТЕРПОЛЯЦИЯ(G; 1; НЕМЕНЬШЕ(5))", 30),
        ("ЕСЛИОШИБКА(ТАБЛИЦА(T; 15); 9)", 9), ('ЕСЛИ(ТАБЛИЦА(Класс; "В25") = "Тяжелый"; 1; 2)', 1),
    ],
)  # fmt: skip
def test_lookups(formula, value):
    assert value_of(formula, TABLES) == value


@pytest.mark.parametrize(
    ("formula", "position", "words"),
    [
        ("2*М", 2, "«М» русская, а в имени «M» — латинская"), ("2M", 1, "пропущен знак"),
        ("(M+1", 0, "не закрыта"), ("МАКС(M*2,5)", 8, "точкой с запятой"),
        ("КОРЕН(M)", 0, "КОРЕНЬ"),
        ("1<M<3", 3, "И(a < b"), ("y+1", 0, "сама на себя"), ('M+"a"', 2, "текст"),
        ("1/(M-5)", 1, "деление на ноль"), ("КОРЕНЬ(-M)", 0, "под корнем"),
        ("1/(10^300*10^300)", 9, "переполнение"), ("9^9^9^9", 5, "переполнение"),
        ("ИНТЕРПОЛЯЦИЯ(T; M)", 0, "от 10 до 40"), ("(" * 41 + "1" + ")" * 41, 40, "40 уровней"),
        ("M+" * 500 + "M", 1000, "1000 знаков"), ('__import__("os")', 0, "функции"),
    ],
    ids=lambda each: str(each)[:12],
)  # fmt: skip
def test_an_error_names_the_step_the_place_and_the_cause(formula, position, words):
    with pytest.raises(tasks.ExerciseFileError) as raised:
        value_of(formula, TABLES, M=5)
    (fault,) = raised.value.faults
    assert (fault.name, fault.position) == ("y", position)
    assert words in fault.message


def test_the_longest_and_the_deepest_formulas_are_solved_and_marked():
    steps = [step("a", "-".join("x" * 500)), step("b", "ABS(1+2*" * 40 + "x" + ")" * 40)]
    exercise = built([given("x", 3)], steps)
    assert tasks.solve(exercise, {}).reference["a"] == -1494
    assert tasks.mark(exercise, {}, {"a": "-1494", "b": "1"}).first_wrong == "b"


def test_formulas_are_set_as_mathematics_and_text_stays_text():
    steps = [step("α_m", "M*10^6/h0^2"), step("z", r'ЕСЛИ(k = "}\href{x}"; TAN(M); LOG(M; 2))')]
    givens = [given("M", 1), given("h0", 2), given("k", "a")]
    first, second = tasks.preview_exercise_file(file_of(givens, steps)).step
    assert first.latex == r"\alpha_{m} = \frac{M \cdot 10^{6}}{h_{0}^{2}}"
    assert "<mtext>«｝＼href｛x｝»</mtext>" in convert(second.latex)


@pytest.mark.parametrize(
    ("formula", "latex"),
    [
        ("a/2/b", r"\frac{a}{2\,b}"),
        ("a/(a+b)/b", r"\frac{a}{\left(a + b\right)\,b}"),
        ("a/b*a^2/2/b", r"\frac{a}{b} \cdot \frac{a^{2}}{2\,b}"),
    ],
)
def test_chained_divisions_keep_to_one_storey(formula, latex):
    file = file_of([given("a", 1), given("b", 2)], [step("c", formula)])
    assert tasks.preview_exercise_file(file).step[0].latex == f"c = {latex}"
