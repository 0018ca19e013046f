"""The one way in for files of questions."""

import re

from courses.questions.gift import read_gift
from courses.questions.moodle_xml import read_moodle_xml
from courses.questions.question_data import QuestionFile
from courses.spreadsheets.encoding import decode
from courses.spreadsheets.limits import FileError, check_size


def read_questions(data: bytes) -> QuestionFile:
    """Moodle XML or GIFT, told by content."""
    check_size(len(data))
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF", b"{\\rtf")):
        raise FileError("Нужен файл Moodle XML или GIFT, а это документ или архив.")
    text = decode(data)
    if re.match(r"\s*<(?:\?xml|!|quiz\b)", text):
        result = read_moodle_xml(text)
    elif "{" in text:
        result = read_gift(text)
    else:
        result = QuestionFile()
    if not (result.questions or result.rejected):
        raise FileError("В файле нет вопросов в формате Moodle XML или GIFT.")
    return result
