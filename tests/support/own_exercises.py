"""Own exercises for tests, and their calculation done a second time in plain Python."""

import base64
import math
import struct
import zlib
from dataclasses import replace

import tasks


def png():
    def chunk(kind, data):
        return (
            struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        )

    head = chunk(b"IHDR", struct.pack(">IIBBBBB", 60, 20, 8, 0, 0, 0, 0))
    pixels = chunk(b"IDAT", zlib.compress((b"\0" + b"\x80" * 60) * 20))
    return b"\x89PNG\r\n\x1a\n" + head + pixels + chunk(b"IEND", b"")


PICTURE = tasks.FilePicture(title="Схема", data=base64.b64encode(png()).decode())

SLAB = """
format = 1
title = "Арматура плиты"
statement = "Найдите площадь арматуры на 1 м ширины плиты."
require = ["α_m <= 0,35"]
given = [
  { name = "h", title = "Толщина плиты", unit = "мм", range = [120, 200, 10] },
  { name = "М_расч", title = "Изгибающий момент", unit = "кН·м", range = [8, 30, 0.5] },
  { name = "бетон", title = "Класс бетона", values = ["B15", "B20", "B25"] },
]
[tables.Прочность]
B15 = 8.5
B20 = 11.5
B25 = 14.5
[[step]]
name = "R_b"
title = "Сопротивление бетона"
unit = "МПа"
formula = "ТАБЛИЦА(Прочность; бетон)"
talon = true
[[step]]
name = "h0"
title = "Рабочая высота"
unit = "мм"
formula = "h - ЕСЛИ(h < 155; 20; 35)"
[[step]]
name = "α_m"
title = "Относительный момент"
formula = "М_расч*10^6 / (R_b*1000*h0^2)"
talon = true
[[step.slips]]
formula = "М_расч*10^6 / (R_b*1000*h^2)"
title = "Полная высота"
hint = "Нужна рабочая."
[[step]]
name = "A′_тр"
title = "Требуемая площадь"
unit = "мм² на п. м"
formula = "R_b*1000*h0*(1 - КОРЕНЬ(1 - 2*α_m))/355"
talon = true
"""


def slab_by_hand(given):
    strength = {"B15": 8.5, "B20": 11.5, "B25": 14.5}[given["бетон"]]
    depth = given["h"] - (20 if given["h"] < 155 else 35)
    moment = given["М_расч"] * 1e6 / (strength * 1000 * depth**2)
    area = strength * 1000 * depth * (1 - math.sqrt(1 - 2 * moment)) / 355
    return {"R_b": strength, "α_m": moment, "A′_тр": area}


def typed(values):
    return {key: f"{value:.4g}".replace(".", ",") for key, value in values.items()}


def file_of(text=SLAB, **changes):
    return replace(tasks.read_exercise_file(text, draft=True), **changes)


def tiny_draft(course):
    from courses.authoring import drafts

    file = tasks.ExerciseFile(
        title="Квадрат",
        statement="Найдите площадь.",
        given=(tasks.FileGiven(name="a", values=(2, 3)),),
        step=(tasks.FileStep(name="S", formula="a^2", talon=True),),
        picture=PICTURE,
    )
    return drafts.create_draft(course, None, file)


def publish(course, file, own=None):
    """As a new exercise of the first topic, or as the next version of `own`."""
    from courses.authoring import drafts, publishing

    if own:
        own.refresh_from_db()
        drafts.save_draft(own, course.owner, file, own.revision)
    own = own or drafts.create_draft(course, course.owner, file)
    publishing.publish(own, course.owner, own.revision, course.topics.first())
    return own
