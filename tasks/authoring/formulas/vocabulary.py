"""The functions that a formula may call."""

from dataclasses import dataclass

from tasks.authoring.formulas.names import folded

_ANY = 500


@dataclass(frozen=True)
class FormulaFunction:
    name: str
    """In English, as a tree holds it."""
    russian: str
    arguments: str
    description: str

    @property
    def usage(self) -> str:
        return f"{self.russian}({self.arguments})"

    def takes(self, count: int) -> bool:
        """`arguments` says how many: square brackets mark an optional one, and dots any more."""
        listed = self.arguments.split("; ") if self.arguments else []
        least = sum(each[0] not in "[…" for each in listed)
        return least <= count <= (_ANY if "…" in listed else len(listed))


_F = FormulaFunction
FORMULA_FUNCTIONS = (
    _F("IF", "ЕСЛИ", "условие; если да; [если нет]", "Ветвь расчёта"),
    _F("AND", "И", "условие; …", "Выполняются все условия"),
    _F("OR", "ИЛИ", "условие; …", "Выполняется хотя бы одно условие"),
    _F("NOT", "НЕ", "условие", "Условие не выполняется"),
    _F("TRUE", "ИСТИНА", "", "Да"),
    _F("FALSE", "ЛОЖЬ", "", "Нет"),
    _F("IFERROR", "ЕСЛИОШИБКА", "значение; замена", "Замена, если значение не вычисляется"),
    _F("SQRT", "КОРЕНЬ", "число", "Квадратный корень"),
    _F("PI", "ПИ", "", "Число π"),
    _F("POWER", "СТЕПЕНЬ", "число; степень", "То же, что знак ^"),
    _F("ABS", "ABS", "число", "Модуль"),
    _F("EXP", "EXP", "число", "Экспонента"),
    _F("LN", "LN", "число", "Натуральный логарифм"),
    _F("LOG", "LOG", "число; [основание]", "Логарифм; без основания — десятичный"),
    _F("LOG10", "LOG10", "число", "Десятичный логарифм"),
    _F("MOD", "ОСТАТ", "число; делитель", "Остаток от деления"),
    _F("SUM", "СУММ", "число; …", "Сумма"),
    _F("MAX", "МАКС", "число; …", "Наибольшее из чисел: ограничение снизу"),
    _F("MIN", "МИН", "число; …", "Наименьшее из чисел: ограничение сверху"),
    _F("AVERAGE", "СРЗНАЧ", "число; …", "Среднее арифметическое"),
    _F("PRODUCT", "ПРОИЗВЕД", "число; …", "Произведение"),
    _F("SIN", "SIN", "угол", "Синус угла в радианах"),
    _F("COS", "COS", "угол", "Косинус угла в радианах"),
    _F("TAN", "TAN", "угол", "Тангенс угла в радианах"),
    _F("ASIN", "ASIN", "число", "Арксинус, в радианах"),
    _F("ACOS", "ACOS", "число", "Арккосинус, в радианах"),
    _F("ATAN", "ATAN", "число", "Арктангенс, в радианах"),
    _F("ATAN2", "ATAN2", "x; y", "Угол направления на точку, в радианах"),
    _F("RADIANS", "РАДИАНЫ", "градусы", "Градусы в радианы"),
    _F("DEGREES", "ГРАДУСЫ", "радианы", "Радианы в градусы"),
    _F("ROUND", "ОКРУГЛ", "число; знаков", "Округление до числа знаков после запятой"),
    _F("ROUNDUP", "ОКРУГЛВВЕРХ", "число; знаков", "Округление от нуля"),
    _F("ROUNDDOWN", "ОКРУГЛВНИЗ", "число; знаков", "Округление к нулю"),
    _F("CEILING", "ОКРВВЕРХ", "число; шаг", "Вверх до кратного шагу"),
    _F("FLOOR", "ОКРВНИЗ", "число; шаг", "Вниз до кратного шагу"),
    _F("CEILING.MATH", "ОКРВВЕРХ.МАТ", "число; [шаг]; [режим]", "Вверх до целого или кратного"),
    _F("FLOOR.MATH", "ОКРВНИЗ.МАТ", "число; [шаг]; [режим]", "Вниз до целого или кратного"),
    _F("MROUND", "ОКРУГЛТ", "число; шаг", "До ближайшего кратного шагу"),
    _F("INT", "ЦЕЛОЕ", "число", "Вниз до целого"),
    _F("TABLE", "ТАБЛИЦА", "таблица; строка; [графа]", "Значение из таблицы"),
    _F("INTERPOLATE", "ИНТЕРПОЛЯЦИЯ", "таблица; строка; [графа]", "Значение между строками"),
    _F("ATLEAST", "НЕМЕНЬШЕ", "число", "В таблице: эта строка или ближайшая большая"),
    _F("ATMOST", "НЕБОЛЬШЕ", "число", "В таблице: эта строка или ближайшая меньшая"),
    _F("ABOVE", "БОЛЬШЕ", "число", "В таблице: ближайшая строго большая строка"),
    _F("BELOW", "МЕНЬШЕ", "число", "В таблице: ближайшая строго меньшая строка"),
    _F("DIAMETER", "ДИАМЕТР", "стержни", "Диаметр выбранных стержней, мм"),
    _F("BARCOUNT", "СТЕРЖНЕЙ", "стержни", "Число выбранных стержней"),
)
BY_NAME = {each.name: each for each in FORMULA_FUNCTIONS}
LOOKUPS = ("TABLE", "INTERPOLATE")
NEAREST = {"ATLEAST": ">=", "ATMOST": "<=", "ABOVE": ">", "BELOW": "<"}
"""How the row that is taken compares with the number."""

_AS_IN_BOOKS = {
    "TG": "TAN", "LG": "LOG10", "ARCSIN": "ASIN", "ARCCOS": "ACOS", "ARCTG": "ATAN",
}  # fmt: skip
_SPELLINGS = {
    folded(spelling): each for each in FORMULA_FUNCTIONS for spelling in (each.name, each.russian)
} | {spelling: BY_NAME[name] for spelling, name in _AS_IN_BOOKS.items()}


def function_called(spelling: str) -> FormulaFunction | None:
    return _SPELLINGS.get(folded(spelling))
