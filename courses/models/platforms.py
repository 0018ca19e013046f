"""Learning platforms such as Moodle, and what lets them and Talon trust each other."""

from django.db import models
from django.utils import timezone

from courses.models.people import User

MAX_ID_LENGTH = 255
MAX_URL_LENGTH = 1000


class Platform(models.Model):
    """One registration of Talon on one platform."""

    name = models.CharField("название", max_length=200)
    issuer = models.CharField(max_length=MAX_ID_LENGTH)
    client_id = models.CharField(max_length=MAX_ID_LENGTH)
    deployments = models.JSONField(default=list)
    auth_url = models.CharField(max_length=MAX_URL_LENGTH)
    token_url = models.CharField(max_length=MAX_URL_LENGTH)
    keys_url = models.CharField(max_length=MAX_URL_LENGTH)
    # The platform's public keys as last fetched, and when a launch last asked for them.
    keys = models.JSONField(default=list)
    keys_asked_at = models.DateTimeField(null=True)
    # For the test button: the last refused launch, and the first good one after it.
    refusal = models.TextField(blank=True)
    refused_at = models.DateTimeField(null=True)
    launched_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["name", "id"]
        constraints = [models.UniqueConstraint(name="one_platform", fields=["issuer", "client_id"])]

    def __str__(self) -> str:
        return self.name

    @property
    def is_moodle(self) -> bool:
        return self.auth_url == f"{self.issuer}/mod/lti/auth.php"


class PlatformInvitation(models.Model):
    """A one-time address that lets the platform at `origin` register Talon."""

    token = models.CharField(max_length=64, unique=True)
    origin = models.CharField(max_length=MAX_ID_LENGTH)
    expires_at = models.DateTimeField()


class PlatformInstructor(models.Model):
    """The account that a platform's teacher has chosen. Its name never makes this row."""

    platform = models.ForeignKey(Platform, models.CASCADE, related_name="instructors")
    subject = models.CharField(max_length=MAX_ID_LENGTH)
    user = models.ForeignKey(User, models.CASCADE, related_name="+")

    class Meta:
        constraints = [
            models.UniqueConstraint(name="one_platform_instructor", fields=["platform", "subject"])
        ]


class LaunchNonce(models.Model):
    """Issued when a launch begins, and spent by the message that ends it."""

    platform = models.ForeignKey(Platform, models.CASCADE, related_name="nonces")
    digest = models.CharField(max_length=64, unique=True)
    issued_at = models.DateTimeField(default=timezone.now)
    spent = models.BooleanField(default=False)


class SigningKey(models.Model):
    """Talon's own key. The private half is encrypted under the secret key, which no backup has."""

    public = models.TextField()
    sealed_private = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)
