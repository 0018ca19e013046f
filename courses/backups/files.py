"""Why a backup's file could not be opened, in words for the person at the command line."""

import errno
import getpass

from courses.backups.write import backup_folder
from courses.common.refusals import RefusedError


def file_refusal(error: OSError, path: object) -> RefusedError:
    match error.errno:
        case errno.ENOENT:
            cause = "такого файла или папки нет"
        case errno.ENOSPC | errno.EDQUOT:
            cause = "на диске нет места"
        case errno.EACCES | errno.EPERM:
            cause = (
                f"у пользователя {getpass.getuser()} нет доступа. "
                f"Держите копии в папке {backup_folder()} и сделайте его их владельцем"
            )
        case _:
            cause = str(error.strerror)
    return RefusedError(f"{path}: {cause}. Данные не изменены.")
