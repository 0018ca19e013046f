"""Accounts, and the count of failed sign-ins."""

from collections.abc import Collection
from typing import ClassVar

from django.conf import settings
from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.db.models.functions import Lower
from django.utils import timezone

# Ends the name of every person whom the demo invents.
DEMO_MARK = "(демо)"


def normalize_login(login: str) -> str:
    """Phones capitalise the first letter and add a space after a word."""
    return AbstractBaseUser.normalize_username(login).strip().lower()


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(username=normalize_login(username or ""))

    def create_user(self, username: str, password: str | None = None, **fields: object) -> "User":
        """With no password, nobody can sign in to the account until one is set."""
        user = self.model(username=normalize_login(username), **fields)
        user.set_password(password)
        user.save()
        return user


class User(AbstractBaseUser):
    # Django's 128 characters are one too few for the hash of a one-time password.
    password = models.CharField("пароль", max_length=255)
    username = models.CharField("логин", max_length=150, unique=True)
    full_name = models.CharField("фамилия, имя, отчество", max_length=200)
    is_instructor = models.BooleanField(default=False)
    # Looks after the installation: staff, owners of courses and backups.
    is_administrator = models.BooleanField(default=False)
    is_active = models.BooleanField(default=True)
    is_demo = models.BooleanField(default=False)
    must_change_password = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now)

    objects: ClassVar[UserManager] = UserManager()

    # In a session that Moodle opened, the ids of the only courses that it reaches.
    launched_courses: Collection[int] | None = None

    USERNAME_FIELD = "username"
    REQUIRED_FIELDS = ["full_name"]

    class Meta:
        constraints = [
            models.CheckConstraint(
                name="login_is_lower_case", condition=models.Q(username=Lower("username"))
            )
        ]

    def __str__(self) -> str:
        return self.full_name or self.username

    @property
    def is_staff_member(self) -> bool:
        return self.is_instructor or self.is_administrator

    @property
    def can_sign_in(self) -> bool:
        # A database moved from a laptop to the server brings its demo accounts along.
        return self.is_active and not (self.is_demo and settings.TALON_PRODUCTION)


class SignInThrottle(models.Model):
    """Recent sign-in tries for one login, whether or not such an account exists."""

    # A keyed hash: people type their password into the login field.
    key = models.CharField(max_length=64, unique=True)
    tries = models.PositiveIntegerField(default=0)
    since = models.DateTimeField(default=timezone.now)
