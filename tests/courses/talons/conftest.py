import pytest

from courses.talons import submission


@pytest.fixture
def held_back(monkeypatch):
    """Talons wait, as they do when no worker is running."""
    monkeypatch.setattr(submission, "dispatch", lambda talon: None)
