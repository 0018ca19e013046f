"""The two halves of a launch: sending the browser to the platform, and verifying its message."""

import time
from collections.abc import Callable, Mapping
from hashlib import sha256
from typing import Any, cast

import jwt
from django.http import HttpRequest, HttpResponse
from pylti1p3.contrib.django import DjangoMessageLaunch, DjangoOIDCLogin
from pylti1p3.exception import LtiException, OIDCException, ToolConfException
from pylti1p3.launch_data_storage.base import LaunchDataStorage
from pylti1p3.tool_config import ToolConfDict

from courses.common.refusals import RefusedError
from courses.lms import platforms
from courses.lms.claims import CLAIM, Arrival, read_launch, text
from courses.lms.lti import keys
from courses.models import LaunchNonce, Platform

# How far two servers' clocks may differ. The library allows nothing.
LEEWAY_SECONDS = 30
_OUR_OWN_CHECKS = ("verify_aud", "verify_exp", "verify_iat", "verify_nbf")
# The library takes the shape of a message on trust.
_FAILURES = (LtiException, ToolConfException, jwt.PyJWTError, AttributeError, TypeError, ValueError)

_AGAIN = "Вернитесь в Moodle, обновите страницу и откройте Талон ещё раз."
_MALFORMED = "Сообщение от Moodle повреждено или не соответствует LTI 1.3."
_SIGNATURE = (
    "Подпись сообщения неверна: оно подписано не ключом этого Moodle или изменено в пути. "
    "Если в Moodle только что сменили ключ, повторите вход через минуту."
)
_NO_COOKIE = (
    "Вход начат в другом браузере или больше пяти минут назад, "
    f"либо браузер не сохраняет cookie Талона. {_AGAIN}"
)


class _Nonces(LaunchDataStorage[Any]):
    """In the database, so that web processes share them. Checking one spends it."""

    def __init__(self, platform: Platform) -> None:
        self.platform = platform

    def get_session_cookie_name(self) -> None:
        return None

    def can_set_keys_expiration(self) -> bool:
        return False

    def get_value(self, key: str) -> None:
        return None

    def set_value(self, key: str, value: Any, exp: int | None = None) -> None:
        LaunchNonce.objects.create(platform=self.platform, digest=_digest(key))

    def check_value(self, key: str) -> bool:
        issued = self.platform.nonces.filter(digest=_digest(key))
        if issued.filter(spent=False).update(spent=True):
            return True
        if issued.exists():
            raise RefusedError(f"Это сообщение о входе уже использовано. {_AGAIN}")
        return False


def _digest(key: str) -> str:
    return sha256(key.encode()).hexdigest()


def _configuration(platform: Platform) -> Any:
    """It has no address of the keys, so the library itself calls nobody."""
    settings: Any = {
        "client_id": platform.client_id,
        "auth_login_url": platform.auth_url,
        "auth_token_url": platform.token_url,
        "key_set": {"keys": platform.keys},
        "deployment_ids": platform.deployments,
    }
    return ToolConfDict({platform.issuer: [settings]})


def begin(request: HttpRequest, platform: Platform, launch_url: str) -> HttpResponse:
    login = DjangoOIDCLogin(
        request, _configuration(platform), launch_data_storage=_Nonces(platform)
    )
    try:
        return login.redirect(launch_url)
    except (OIDCException, ToolConfException) as error:
        raise RefusedError(_MALFORMED) from error


def verify(request: HttpRequest) -> Arrival:
    """The library's checks one by one, so that a refusal can name its cause."""
    header, claims = _unverified(request.POST.get("id_token", ""))
    platform = platforms.find(claims.get("iss"), _audience(claims))
    keys.refresh_keys(platform, header.get("kid"))
    launch = DjangoMessageLaunch(
        request, _configuration(platform), launch_data_storage=_Nonces(platform)
    )
    launch.set_auto_validation(False)
    launch.set_jwt_verify_options(cast("Any", dict.fromkeys(_OUR_OWN_CHECKS, False)))
    _check(launch.validate_jwt_format, _MALFORMED)
    _check(launch.validate_registration, _MALFORMED)
    _check(launch.validate_jwt_signature, _SIGNATURE)
    _check_times(claims)
    deployment = text(claims.get(f"{CLAIM}deployment_id"), 100)
    _check(
        launch.validate_deployment,
        f"Номер развёртывания (Deployment ID) «{deployment}» не указан в настройках этого Moodle "
        f"в Талоне. {platforms.TELL_THE_ADMINISTRATOR}",
    )
    _check(launch.validate_nonce, f"Этот вход начинал не Талон, или он давно устарел. {_AGAIN}")
    _check(launch.validate_message, _MALFORMED)
    if not launch.is_deep_link_launch():
        # Deep linking happens in a frame, which has no cookies. It signs nobody in.
        _check(launch.validate_state, _NO_COOKIE)
        if not launch.is_resource_launch():
            raise RefusedError("Сообщения этого вида Талон не принимает.")
    return read_launch(platform.pk, claims)


def named_in(token: str) -> tuple[str, str]:
    """The issuer and the client that a message names, be it true or not."""
    try:
        claims = _unverified(token)[1]
    except RefusedError:
        return "", ""
    return text(claims.get("iss"), 300), _audience(claims)


def _unverified(token: str) -> tuple[dict[str, Any], dict[str, Any]]:
    try:
        claims = jwt.decode(token, options={"verify_signature": False})
        return jwt.get_unverified_header(token), claims
    except jwt.InvalidTokenError:
        raise RefusedError(_MALFORMED) from None


def _audience(claims: Mapping[str, Any]) -> str:
    """Where `azp` is given, it is the one that says whom the message is for."""
    audience = claims.get("aud")
    first = audience[0] if isinstance(audience, list) and audience else audience
    return text(first if claims.get("azp", first) == first else claims["azp"], 300) or "—"


def _check(step: Callable[[], object], cause: str) -> None:
    try:
        step()
    except _FAILURES as error:
        raise RefusedError(cause) from error


def _check_times(claims: Mapping[str, Any]) -> None:
    times: list[Any] = [claims.get("iat"), claims.get("nbf", 0), claims.get("exp")]
    if not all(isinstance(moment, int | float) for moment in times):
        raise RefusedError(_MALFORMED)
    *starts, end = times
    now = time.time()
    if not now - LEEWAY_SECONDS < end:
        raise RefusedError(
            f"Срок действия сообщения о входе истёк. {_AGAIN} "
            "Если это повторяется, часы серверов Moodle и Талона расходятся."
        )
    if max(starts) > now + LEEWAY_SECONDS:
        raise RefusedError(
            "Сообщение о входе помечено будущим временем: часы серверов Moodle и Талона "
            f"расходятся. {platforms.TELL_THE_ADMINISTRATOR}"
        )
