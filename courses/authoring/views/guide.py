"""The guide to own exercises. Its illustrations are worked out as the editor's rows are."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

import tasks
from courses.authoring import live
from courses.common.access import current_instructor

_EXAMPLE = """
format = 1
title = "Плита"
given = [
  { name = "h", value = 160 },
  { name = "M", value = 18 },
  { name = "бетон", value = "B20" },
]
tables = [{ name = "Прочность", rows = [["B15", 8.5], ["B20", 11.5]] }]
step = [
  { name = "h0", unit = "мм", formula = "h - 25" },
  { name = "R_b", unit = "МПа", formula = "ТАБЛИЦА(Прочность; бетон)" },
  { name = "α_m", formula = "M*10^6 / (R_b*1000*h0^2)", talon = true },
  { name = "s_max", unit = "мм", formula = "ЕСЛИ(h <= 150; 200; МИН(1,5*h; 400))" },
  { name = "хватит", formula = "α_m <= 0,39" },
  { name = "ξ", formula = "1 - КОРЕНЬ(1 - 2α_m)" },
]
"""


@require_safe
def guide(request: HttpRequest) -> HttpResponse:
    current_instructor(request)
    file = tasks.read_exercise_file(_EXAMPLE, draft=True)
    preview = live.preview_data(file)
    faults = {each["row"]: each["message"] for each in preview["faults"]}
    rows = [
        {"step": step, "fault": faults.get(number, ""), **shown}
        for number, (step, shown) in enumerate(zip(file.step, preview["rows"]["step"], strict=True))
    ]
    context = {"rows": rows, "functions": tasks.FORMULA_FUNCTIONS}
    return render(request, "authoring/guide.html", context)
