"""Five workbooks in different layouts, and LibreOffice to compute them."""

import re
import subprocess
from dataclasses import dataclass, field

from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula

from tests.support import needs


@dataclass
class Calculation:
    sheets: dict
    """By name: a cell and the row that starts at it. A formula in braces is an array formula."""
    inputs: dict
    """A cell and what to draw it from: a list, or the bounds of a number."""
    results: str
    names: dict = field(default_factory=dict)
    percents: tuple = ()

    def add_to(self, book, given=None, suffix=""):
        """With a suffix to each sheet and name, many copies fit in one file."""
        words = "|".join([*(f"{name}(?='?!)" for name in self.sheets), *self.names])

        def own(formula):
            return re.sub(rf"\b(?:{words})\b", lambda word: word[0] + suffix, formula)

        for title, rows in self.sheets.items():
            sheet = book.create_sheet(title + suffix)
            for start, values in rows.items():
                for shift, value in enumerate(values):
                    cell = sheet[start].offset(0, shift)
                    if isinstance(value, str) and value.startswith("{="):
                        value = ArrayFormula(cell.coordinate, own(value[1:-1]))
                    elif isinstance(value, str) and value.startswith("="):
                        value = own(value)
                    cell.value = value
        for name, formula in self.names.items():
            book.defined_names[name + suffix] = DefinedName(name + suffix, attr_text=own(formula))
        for address in self.percents:
            self.cell(book, address, suffix).number_format = "0%"
        for address, value in (given or {}).items():
            self.cell(book, address, suffix).value = value

    def cell(self, book, address, suffix=""):
        sheet, _, cell = address.rpartition("!")
        return book[(sheet or next(iter(self.sheets))) + suffix][cell]

    def drawn(self, random):
        return {
            cell: random.choice(way) if isinstance(way, list) else round(random.uniform(*way), 3)
            for cell, way in self.inputs.items()
        }

    def book(self, givens=None):
        book = Workbook()
        book.remove(book.active)
        for number, given in enumerate(givens or [None]):
            self.add_to(book, given, f"_{number}" if givens else "")
        return book


def computed(books, folder):
    """The paths of the books as LibreOffice saves them, by the same keys."""
    soffice = needs.program("LibreOffice", "soffice")
    for name, book in books.items():
        book.save(folder / f"{name}.xlsx")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [soffice, profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out"]
    files = [folder / f"{name}.xlsx" for name in books]
    subprocess.run([*command, *files], check=True, capture_output=True, timeout=300)
    return {name: folder / "out" / f"{name}.xlsx" for name in books}


def _below(first, rows):
    column, row = first[0], int(first[1:])
    return {f"{column}{row + shift}": values for shift, values in enumerate(rows)}


def _symbol(letter, index, font="Arial"):
    lowered = InlineFont(rFont="Arial", vertAlign="subscript")
    return CellRichText(TextBlock(InlineFont(rFont=font), letter), TextBlock(lowered, index))


# fmt: off
SLAB = Calculation(
    {"Плита": _below("A1", [
        ["Арматура плиты", None, None, "=TODAY()"],
        [],
        ["Толщина плиты", "h", 160, "мм", None, "Класс", "Rb, МПа"],
        ["Изгибающий момент", "M", 18.5, "кН*м", None, "B15", 8.5],
        ["Класс бетона", None, "B20", None, None, "B20", 11.5],
        ["Защитный слой", "a", "=20+10/2", "мм", None, "B25", 14.5],
        ["Сопротивление арматуры", _symbol("R", "s"), 350, "МПа", None, "B30", 17],
        [],
        ["Сопротивление бетона", _symbol("R", "b"), "=VLOOKUP(C5,F4:G7,2,FALSE)", "МПа"],
        ["Рабочая высота", _symbol("h", "0"), "=C3-C6", "мм"],
        ["Относительный момент", _symbol("a", "m", "Symbol"), "=C4*10^6/(C9*1000*C10^2)"],
        ["Относительная высота", "ξ", "=1-SQRT(1-2*C11)"],
        ["Площадь арматуры", _symbol("A", "s"),
         '=IF(C11<=0.39,MAX(C9*1000*C12*C10/C7,0.1%*1000*C10),"увеличить h")', "мм2"],
        ["Сжатая арматура", None, '=IF(C11<=0.39,"не нужна","нужна")'],
    ])},
    {"C3": (70, 200), "C4": (5, 60), "C5": ["B15", "B20", "B25", "B30"]},
    "C11,C13,C14",
)
COLUMN = Calculation(
    {
        "Исходные данные": _below("B2", [
            ["Продольная сила (кН)", None, None, None, 1800],
            ["Длина l0 [м]", None, None, None, 4.2],
            ["Сторона сечения b, мм", None, None, None, 400],
            ["Доля длительной нагрузки", None, None, None, 0.7],
            ["Закрепление", None, None, None, "шарнир"],
        ]),
        "Расчёт": _below("A1", [
            ["μ =", "=IF('Исходные данные'!F6=\"шарнир\",1,"
                    "IF('Исходные данные'!F6=\"заделка\",0.7,2))"],
            ["λ =", "=B1*Длина*1000/Сторона"],
            ["φ =", "=INDEX(Нормы!B2:E4,MATCH('Исходные данные'!F5,Нормы!A2:A4),B4)"],
            ["графа", "=MATCH(MIN(B2,20),Нормы!B1:E1,1)"],
            ["A =", "=MAX(0,(Сила*1000/B3-Бетон*Сторона^2)/350)", "мм²"],
            ["d =", "=IFERROR(INDEX(Нормы!G:G,MATCH(B5/4,Нормы!H:H,-1)),0)", "мм"],
            ["Подбор удался", '=IF(AND(B6>0,NOT(B2>20)),Нормы!J1,Нормы!J2)'],
        ]),
        "Нормы": {
            "A1": [None, 0, 8, 12, 16, None, "d", "A", None, "да"],
            "A2": [0, 0.93, 0.92, 0.9, 0.88, None, 32, "=PI()*G2^2/4", None, "нет"],
            "A3": [0.5, 0.92, 0.91, 0.89, 0.82, None, 25, "=PI()*G3^2/4"],
            "A4": [0.8, 0.92, 0.9, 0.86, 0.76, None, 16, "=PI()*G4^2/4"],
        },
    },
    {"F2": (900, 3500), "F3": (2.5, 7), "F4": [300, 350, 400, 450], "F5": (0, 1),
     "F6": ["шарнир", "заделка"]},
    "Расчёт!B3,Расчёт!B5,Расчёт!B6,Расчёт!B7",
    {"Сила": "'Исходные данные'!$F$2", "Длина": "'Исходные данные'!$F$3",
     "Сторона": "'Исходные данные'!$F$4", "Бетон": "14.5*0.9"},
    ("F5",),
)
LOADS = Calculation(
    {"Нагрузки": _below("A1", [
        ["Слой", "t, м", "ρ, кН/м3", "γf", "q, кПа", "Вид"],
        ["Плитка", 0.02, 20, 1.1, "=B:B*C:C*D:D", "пол"],
        ["Стяжка", 0.05, 18, 1.3, "=B2:B5*C2:C5*D2:D5", "пол"],
        ["Утеплитель", 0.1, 1.5, 1.2, '=IF(B4>0.05,B4*C4*D4,"")', "кровля"],
        ["Плита", 0.2, 25, 1.1, "=PRODUCT(B5:D5)", "плита"],
        [],
        ["Район", 3, None, None, "I", "II", "III", "IV"],
        ["Пролёт", 6, None, None, 0.5, 1, 1.5, 2],
        ["Снег", "=INDEX(E8:H8,B7)*CHOOSE(B7,1.4,1.4,1.3,B8/5)"],
        ["Всего", "=SUM(E1:E6)+B9"],
        ["Нормативная", "=SUMPRODUCT(B2:B5,C2:C5)"],
        ["Пол", '=SUMIF(F2:F5,"пол",E2:E5)'],
        ["Среднее", "=AVERAGE(E2:E5)+MIN(E2:E5)+COUNT(E2:E5)"],
        ["Тонкие", "{=MAX(IF(B2:B5<0.1,B2:B5*C2:C5))+SUM((B2:B5>0.06)*C2:C5)}"],
        ["Момент", '=ROUNDUP(B10*B8^2/8,1)+HLOOKUP("II",E7:H8,2,0)+IF(E4="",0,E4)'],
    ])},
    {"B3": (0.02, 0.15), "B4": (0.01, 0.12), "B5": (0.08, 0.3), "B7": [1, 2, 3, 4], "B8": (3, 9)},
    "B10:B15",
)
BARS = Calculation(
    {
        "Подбор": {
            "A1": ["A_тр, мм²", "n", "Сталь", "A_1", "d", "m", "R_s", "Шаг", "Запас", "Меньший"],
            "A2": [900, 4, "A400", "=A2/B2",
                   '=_xlfn.MINIFS(Сортамент!A2:A8,Сортамент!B2:B8,">="&D2)',
                   "=B2*SUMIF(Сортамент!A:A,E2,Сортамент!C:C)",
                   '=_xlfn.MAXIFS(Сортамент!G2:G6,Сортамент!E2:E6,C2,Сортамент!F2:F6,"<="&E2)',
                   "=_xlfn.FLOOR.MATH(1000/B2,25)+_xlfn.CEILING.MATH(D2/100)",
                   "=LOOKUP(E2,Сортамент!A2:A8,Сортамент!B2:B8)/D2-1",
                   '=_xlfn.MAXIFS(Сортамент!A2:A8,Сортамент!B2:B8,"<"&D2,Сортамент!A2:A8,"<>14")'],
        },
        "Сортамент": {
            **_below("A1", [["d", "A", "m"]] + [
                [d, f"=ROUND(PI()*A{row}^2/4,1)", f"=B{row}*0.00785"]
                for row, d in enumerate([10, 12, 14, 16, 20, 25, 32], 2)
            ]),
            **_below("E2", [["A240", 6, 210], ["A400", 6, 340], ["A400", 16, 350],
                            ["A500", 10, 415], ["A500", 20, 435]]),
        },
    },
    {"A2": (150, 1600), "B2": [2, 3, 4, 6], "C2": ["A240", "A400", "A500"]},
    "E2:J2",
)
SLOPE = Calculation(
    {"Откос": _below("A1", [
        [32, "град", "Угол трения"], [2.5, "м", "Высота"], [-1.5, None, "Смещение"], [],
        ["=-A2^2+2^3^2/A2-A3^2*-A2+2^-A2+50%*A2%"],
        ["=TAN(RADIANS(45-A1/2))^2+DEGREES(ATAN2(A2,A3))+ASIN(SIN(A3))*ACOS(COS(A2))+ATAN(A3)"],
        ["=LN(A2)+LOG(A1)+LOG(A1,2)+LOG10(A2)+EXP(-A2)+POWER(A2,1.5)+ABS(A3)+MOD(A3,0.7)"],
        ["=ROUND(A1,-1)+ROUNDDOWN(A3,1)+CEILING(A2,0.3)+FLOOR(A1,4)+MROUND(A1,2.5)+INT(A3)"],
        ["=SQRT(A3)"],
        ["=LN(A2-2)"],
        ["=IF(A3>0,A9,IF(OR(A2<1,A1>35,FALSE()),,SIGN(A3)))+(A2>3)*2+IF(A3,1)"],
        ["=IFERROR(A10*2,-1)+IF(ISNUMBER(A10),5,7)+IF(A2>3,A10,0)"],
        ["=VLOOKUP(A1,{0,1;25,2;30,4},2)*VLOOKUP(A2,E1:F3,2)"],
        ["=A5>=A6"],
        ['=IF(A2>2,A2,"мала: "&A2)'], ["=A15*2"], ["=IF(A3>0,A3)"],
        ["=IF(A2>2,A16,0)+SUM(A15:A15,A17)"],
        ['=IF(A1>30,"да")'], ['=IFERROR(SQRT(A3),"нет корня")'], ["=A20"],
    ]) | _below("E1", [[0, "=A1"], [2, "=A1*2"], ["=3+A1/100", 5]])},
    {"A1": (15, 40), "A2": (0.5, 5), "A3": (-3, 3)},
    "A5:A8,A11:A14,A18,A19,A21",
)
# fmt: on
CALCULATIONS = {"slab": SLAB, "column": COLUMN, "loads": LOADS, "bars": BARS, "slope": SLOPE}
