"""The only way out to a platform: its own addresses, no redirects, limits on time and size."""

import os
import time
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import Any

import requests
import urllib3
from pylti1p3.exception import LtiException, LtiServiceException
from requests.adapters import HTTPAdapter

import tasks
from courses.common.refusals import RefusedError
from courses.lms.addresses import origin_of
from courses.lms.claims import text

TIMEOUT = 8.0
MAX_BYTES = 10 * 1024 * 1024

_STATUSES = {
    401: "Moodle не узнал Талон (код 401). Часто причина в том, что веб-сервер Apache не передаёт "
    "Moodle заголовок Authorization: администратору Moodle нужно включить CGIPassAuth On.",
    403: "Moodle запретил это действие (код 403): возможно, Талон отключён в этом курсе.",
    404: "Moodle не нашёл такой страницы (код 404): адрес неверен, или курс удалён.",
}
_OF_THE_WHOLE_SITE = (None, 401, 429, 502, 503, 504)


class PlatformError(RefusedError):
    """`status` is the HTTP code of the platform's answer, if there was one."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status

    @property
    def stops_everything(self) -> bool:
        return self.status in _OF_THE_WHOLE_SITE


class _Guard(HTTPAdapter):
    def __init__(self, origins: Collection[str]) -> None:
        super().__init__()
        self.origins = origins

    def send(
        self, request: requests.PreparedRequest, *args: Any, **options: Any
    ) -> requests.Response:
        origin = origin_of(request.url or "")
        if origin not in self.origins:
            raise PlatformError(
                f"Талон не обращается по адресу {origin or text(request.url, 100)}: "
                f"он не принадлежит этому Moodle ({', '.join(self.origins)})."
            )
        give_up_at = time.monotonic() + TIMEOUT
        options["timeout"] = TIMEOUT
        response = super().send(request, *args, **options)
        with response.raw as stream:
            # Even within the site: a redirected POST becomes a GET, and would pass for sent.
            if 300 <= response.status_code < 400:
                raise PlatformError(
                    "Moodle не ответил, а перенаправил запрос на другой адрес. "
                    "Проверьте его адреса в Талоне: https или http, с www или без."
                )
            body = bytearray()
            while chunk := stream.read1(65536, decode_content=True):
                body += chunk
                if len(body) > MAX_BYTES:
                    raise PlatformError("Ответ Moodle слишком велик.")
                if time.monotonic() > give_up_at:
                    raise requests.Timeout
        response.raw = BytesIO(body)
        return response


def session_for(origins: Collection[str]) -> requests.Session:
    session = requests.Session()
    # No proxy and no .netrc; a university's own certificate authority is still believed.
    session.trust_env = False
    session.verify = os.environ.get("REQUESTS_CA_BUNDLE") or True
    session.headers["User-Agent"] = "Talon"
    for scheme in ("http://", "https://"):
        session.mount(scheme, _Guard(origins))
    return session


@contextmanager
def explaining_failure() -> Iterator[None]:
    """Whatever goes wrong in a call becomes a `PlatformError` in plain Russian."""
    try:
        yield
    except LtiServiceException as error:
        raise status_error(error.response) from error
    except requests.HTTPError as error:
        raise status_error(error.response) from error
    except requests.exceptions.SSLError as error:
        raise PlatformError(
            "Талон не доверяет сертификату Moodle: он просрочен или выдан неизвестным центром. "
            "Файл с сертификатом своего центра указывают в переменной REQUESTS_CA_BUNDLE."
        ) from error
    except (requests.Timeout, urllib3.exceptions.TimeoutError) as error:
        raise PlatformError(f"Moodle не ответил за {tasks.decimal_text(TIMEOUT)} с.") from error
    except (requests.ConnectionError, urllib3.exceptions.HTTPError) as error:
        raise PlatformError("Нет связи с Moodle: он выключен или недоступен по сети.") from error
    # The library takes the shape of an answer on trust.
    except (LtiException, AssertionError, AttributeError, LookupError, TypeError, ValueError) as e:
        raise PlatformError(
            "Ответ Moodle не удалось разобрать: возможно, там идут технические работы "
            "или адрес указан неверно."
        ) from e


def status_error(response: requests.Response | None) -> PlatformError:
    status = None if response is None else response.status_code
    if response is not None and response.ok:
        return PlatformError("Moodle ответил обычной страницей, а не данными: проверьте адрес.")
    message = _STATUSES.get(status or 0, f"Moodle ответил ошибкой (код {status}).")
    return PlatformError(message, status)
