"""Documents attached to a lesson: which files are taken, and keeping them."""

import hashlib
import io
import zipfile
from pathlib import PurePosixPath

from django.db import transaction

from courses.common import audit
from courses.common.refusals import RefusedError
from courses.models import Course, Guide, Topic, User
from courses.spreadsheets.limits import FileError, check_size
from courses.spreadsheets.source_sheet import clean

MAX_GUIDES = 10
CONTENT_TYPES = {
    "pdf": "application/pdf",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "doc": "application/msword",
}
_OLE = bytes.fromhex("d0cf11e0a1b11ae1")


def suffix_of(content: bytes) -> str:
    """Told by content. Nothing is unpacked, so a small file cannot cost much."""
    check_size(len(content))
    if content.startswith(b"%PDF-"):
        if b"%%EOF" not in content:
            raise FileError("Файл PDF повреждён или загружен не до конца.")
        return "pdf"
    if content.startswith(_OLE) and _has_stream(content, "WordDocument"):
        suffix, has_macros = "doc", _has_stream(content, "_VBA_PROJECT")
    elif "word/document.xml" in (names := _zipped_names(content)):
        suffix, has_macros = "docx", any("vbaproject" in name.lower() for name in names)
    else:
        raise FileError("Это не PDF и не документ Word, или файл повреждён либо защищён паролем.")
    if has_macros:
        raise FileError("В документе есть макросы. Сохраните его как PDF или .docx без макросов.")
    return suffix


def _has_stream(content: bytes, name: str) -> bool:
    return f"{name}\0".encode("utf-16-le") in content


def _zipped_names(content: bytes) -> list[str]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return archive.namelist() if content.startswith(b"PK") else []
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        return []


@transaction.atomic
def attach_guide(topic: Topic, filename: str, content: bytes, actor: User) -> Guide:
    """Its name gets the ending of what it really is."""
    suffix, digest = suffix_of(content), hashlib.sha256(content).hexdigest()[:32]
    course = Course.objects.select_for_update(no_key=True).get(pk=topic.course_id)
    if twin := topic.guides.filter(digest=digest).first():
        raise RefusedError(f"Этот файл уже приложен: «{twin}».")
    if topic.guides.count() >= MAX_GUIDES:
        raise RefusedError(f"К уроку можно приложить не больше {MAX_GUIDES} файлов.")
    stored = {"content_type": CONTENT_TYPES[suffix], "content": content}
    course.pictures.get_or_create(digest=digest, defaults=stored)
    stem = clean(PurePosixPath(filename).stem)[:100] or "Методические указания"
    guide = topic.guides.create(name=f"{stem}.{suffix}", digest=digest, size=len(content))
    audit.record(course, actor, "guide.add", f"К уроку темы {topic.number} приложен файл «{guide}»")
    return guide


@transaction.atomic
def remove_guide(guide: Guide, actor: User) -> None:
    course = Course.objects.select_for_update(no_key=True).get(pk=guide.topic.course_id)
    guide.delete()
    if not Guide.objects.filter(topic__course=course, digest=guide.digest).exists():
        course.pictures.filter(digest=guide.digest).delete()
    text = f"Из урока темы {guide.topic.number} убран файл «{guide}»"
    audit.record(course, actor, "guide.remove", text)
