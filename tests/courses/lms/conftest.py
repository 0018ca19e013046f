from datetime import timedelta
from functools import cache

import pytest
from django.test import Client
from django.utils import timezone

from courses.lms.lti import keys
from courses.models import Platform, SigningKey
from tests.support.moodle import Moodle, key_named


@cache
def _pem_pair():
    from cryptography.hazmat.primitives import serialization as forms

    key, pem = key_named("talon"), forms.Encoding.PEM
    private = key.private_bytes(pem, forms.PrivateFormat.PKCS8, forms.NoEncryption())
    public = key.public_key().public_bytes(pem, forms.PublicFormat.SubjectPublicKeyInfo)
    return private.decode(), public.decode()


@pytest.fixture
def quick_key(monkeypatch):
    """Making and unsealing a key is most of a test's time. test_registration does both."""
    monkeypatch.setattr(keys, "signing_pair", _pem_pair)
    return {"keys": [keys.as_jwk(SigningKey(public=_pem_pair()[1]))]}


@pytest.fixture
def moodle(quick_key):
    server = Moodle(lambda: quick_key)
    yield server
    server.stop()


@pytest.fixture
def elsewhere():
    """Another server of ours on loopback, which no registration names."""
    server = Moodle()
    yield server
    server.stop()


@pytest.fixture
def platform(db, moodle):
    return Platform.objects.create(**moodle.settings)


@pytest.fixture
def link(platform, course):
    return platform.links.create(context_id="2", course=course, title="ЖБК 2")


@pytest.fixture
def launch(moodle, platform):
    """`launch(subject, …)` gives the answer, in a new browser unless `client` is one."""

    def launched(*who, client=None, more=None, **options):
        return moodle.launch(client or Client(), moodle.claims(*who, **options) | (more or {}))

    return launched


@pytest.fixture
def wait(monkeypatch, moodle):
    """`wait(seconds)` moves Talon's clock and the gradebook's. They stand still otherwise."""
    now = [timezone.now() + timedelta(seconds=2)]
    monkeypatch.setattr(timezone, "now", lambda: now[0])
    moodle.now = lambda: now[0].timestamp()

    def move(seconds):
        now[0] += timedelta(seconds=seconds)

    return move
