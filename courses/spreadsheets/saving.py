"""Write a file named on the command line."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from courses.spreadsheets.limits import FileError


@contextmanager
def replacing(path: Path) -> Iterator[IO[bytes]]:
    """An earlier file of that name is replaced only by a finished one."""
    draft = path.parent / f".talon-{os.getpid()}.part"
    try:
        with draft.open("wb") as file:
            yield file
        draft.replace(path)
    except OSError as error:
        raise FileError(
            f"Не удалось записать «{path}» ({error.strerror}). Проверьте, что папка существует "
            "и файл не открыт в другой программе."
        ) from None
    finally:
        with suppress(OSError):
            draft.unlink()
