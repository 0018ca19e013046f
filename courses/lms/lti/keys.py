"""Talon's signing key, and the platforms' public keys."""

from datetime import timedelta
from typing import Any

from cryptography.hazmat.primitives import serialization
from django.db import transaction
from django.db.models import Q
from django.utils import timezone
from django.utils.crypto import salted_hmac
from pylti1p3.dynamic_registration import generate_key_pair
from pylti1p3.registration import Registration

from courses.lms.addresses import origins_of
from courses.lms.claims import text
from courses.lms.lti.http import PlatformError, explaining_failure, session_for
from courses.models import Platform, SigningKey

KEY_BITS = 2048
KEYS_LIFETIME = timedelta(hours=1)
# Longer than a call may take, so a platform that hangs holds one thread of the web process.
ASKING_PAUSE = timedelta(seconds=20)
_MAX_KEYS = 20


def rotate() -> None:
    """The old key goes at once: Moodle would trust it for as long as it kept our key set."""
    private, public = generate_key_pair(KEY_BITS)
    locked = serialization.BestAvailableEncryption(_passphrase())
    sealed = _recoded(private, None, locked)
    with transaction.atomic():
        key = SigningKey.objects.create(public=public, sealed_private=sealed)
        SigningKey.objects.filter(pk__lt=key.pk).delete()


def signing_pair() -> tuple[str, str]:
    """The private and public key. A backup restored under another secret key gets a new pair."""
    if key := SigningKey.objects.last():
        try:
            plain = _recoded(key.sealed_private, _passphrase(), serialization.NoEncryption())
            return plain, key.public
        except ValueError:
            pass
    rotate()
    return signing_pair()


def _passphrase() -> bytes:
    return salted_hmac("lti-key", "passphrase", algorithm="sha256").hexdigest().encode()


def _recoded(
    pem: str, passphrase: bytes | None, encryption: serialization.KeySerializationEncryption
) -> str:
    key = serialization.load_pem_private_key(pem.encode(), passphrase)
    form = serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8
    return key.private_bytes(*form, encryption).decode()


def as_jwk(key: SigningKey) -> dict[str, Any]:
    return dict(Registration.get_jwk(key.public))


def signer(platform: Platform) -> Registration:
    """What the library needs to speak to the platform in Talon's name."""
    private, public = signing_pair()
    return (
        Registration()
        .set_issuer(platform.issuer)
        .set_client_id(platform.client_id)
        .set_auth_token_url(platform.token_url)
        .set_tool_private_key(private)
        .set_tool_public_key(public)
    )


def fetch_keys(platform: Platform) -> str:
    """Stores the platform's RSA keys, and returns its clock as the Date header gives it."""
    with explaining_failure(), session_for(origins_of(platform)) as session:
        response = session.get(platform.keys_url)
        response.raise_for_status()
        found = [
            {name: text(key[name], 2000) for name in ("kty", "kid", "n", "e")}
            for key in response.json()["keys"][:_MAX_KEYS]
            if key.get("kty") == "RSA" and "kid" in key
        ]
    if not found:
        raise PlatformError("По адресу открытых ключей Moodle нет ни одного ключа RSA.")
    platform.keys = found
    Platform.objects.filter(pk=platform.pk).update(keys=found)
    return response.headers.get("Date", "")


def refresh_keys(platform: Platform, key_id: object) -> None:
    """For a key that is not among the stored ones, and hourly. Stored keys outlast a failure."""
    is_known = any(key["kid"] == key_id for key in platform.keys)
    now = timezone.now()
    limit = now - (KEYS_LIFETIME if is_known else ASKING_PAUSE)
    stale = Platform.objects.filter(Q(keys_asked_at=None) | Q(keys_asked_at__lt=limit))
    if stale.filter(pk=platform.pk).update(keys_asked_at=now):
        try:
            fetch_keys(platform)
        except PlatformError as error:
            if not is_known:
                raise PlatformError(
                    f"Не удалось получить ключ для проверки подписи. {error}"
                ) from error
