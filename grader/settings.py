"""All settings, read from the environment. docs/production.md describes each variable."""

from typing import Any
from urllib.parse import urlsplit

import environ
from csp.constants import NONE, SELF

from grader import environment as env
from grader.datadir import IS_CHECKOUT, ROOT, data_folder, stored_secret_key
from grader.settings_file import load_settings_file

load_settings_file()
TALON_DATA = data_folder()
SECRET_KEY = env.text("TALON_SECRET_KEY") or stored_secret_key(TALON_DATA)
DEBUG = env.flag("TALON_DEBUG", False)

# A public https address is what makes an installation a production one.
TALON_URL = env.url("TALON_URL", "https", "http").rstrip("/")
TALON_PRODUCTION = TALON_URL.startswith("https://")
TALON_HOST = env.text("TALON_HOST", "127.0.0.1")
TALON_PORT = int(env.number("TALON_PORT", 8000, 1, 65535))
TALON_THREADS = int(env.number("TALON_THREADS", 4, 1, 256))
TALON_PROXY = env.text("TALON_PROXY", "127.0.0.1")
TALON_DEMO = env.flag("TALON_DEMO", True) and not TALON_PRODUCTION

ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]"]
ALLOWED_HOSTS += env.text("TALON_ALLOWED_HOSTS").replace(",", " ").split()
if TALON_URL:
    ALLOWED_HOSTS.append(urlsplit(TALON_URL).hostname or "")
    CSRF_TRUSTED_ORIGINS = [TALON_URL]
elif TALON_HOST not in ALLOWED_HOSTS:
    # A classroom reaches the instructor's computer by whatever address it has today.
    ALLOWED_HOSTS.append("*")
else:
    # The room's address is chosen later. These endings fit any IPv4 address and no domain name,
    # so a site that points its own name at this computer is still refused.
    ALLOWED_HOSTS += [f".{last}" for last in range(256)]
if TALON_PRODUCTION:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = [r"^healthz(/|$)"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

INSTALLED_APPS = [
    "courses",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "courses.common.middleware.guard_requests",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "courses.common.middleware.SignInRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "courses.common.middleware.RefusalMiddleware",
    "courses.progress.preview.PreviewMiddleware",
]
ROOT_URLCONF = "grader.urls"
WSGI_APPLICATION = "grader.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        # A wheel carries the templates inside the `grader` package.
        "DIRS": [ROOT / "templates" if IS_CHECKOUT else ROOT / "grader" / "templates"],
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]

DATABASES: dict[str, dict[str, Any]]
if database_url := env.url("DATABASE_URL", "postgres", "postgresql", "sqlite"):
    DATABASES = {"default": environ.Env.db_url_config(database_url)}
else:
    DATABASES = {
        "default": {"ENGINE": "django.db.backends.sqlite3", "NAME": TALON_DATA / "talon.sqlite3"}
    }
DATABASES["default"] |= {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # IMMEDIATE makes writers queue instead of failing; FULL keeps a commit through a power cut.
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    }
else:
    DATABASES["default"].setdefault("OPTIONS", {}).setdefault("connect_timeout", 5)
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "courses.User"
PASSWORD_HASHERS = ["courses.accounts.passwords.OwaspArgon2Hasher"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "sign-in"
# Computers in a class are shared. A browser that restores its tabs keeps its cookies too.
SESSION_EXPIRE_AT_BROWSER_CLOSE = True
SESSION_COOKIE_AGE = 12 * 3600
CSRF_COOKIE_HTTPONLY = True
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [NONE],
        "script-src": [SELF],
        "style-src": [SELF],
        "img-src": [SELF],
        "font-src": [SELF],
        "connect-src": [SELF],
        "form-action": [SELF],
        "base-uri": [NONE],
        "frame-ancestors": [NONE],
    }
}

# A file may take 10 MB; the rest is room for the form around it.
TALON_MAX_REQUEST_BYTES = 11 * 1024 * 1024
DATA_UPLOAD_MAX_MEMORY_SIZE = TALON_MAX_REQUEST_BYTES
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000

LANGUAGE_CODE = "ru"
TIME_ZONE = env.time_zone("TALON_TIME_ZONE", "Europe/Moscow")
USE_TZ = True

# Static files are served from the package, so there is no collectstatic step.
STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True
WHITENOISE_MAX_AGE = 600

REDIS_URL = env.url("REDIS_URL", "redis", "rediss")
TALON_SWEEP_SECONDS = env.number("TALON_SWEEP_SECONDS", 5, 0.1, 3600)
TALON_WAIT_SECONDS = env.number("TALON_WAIT_SECONDS", 15, 0.1, 3600)
TALON_CLAIM_SECONDS = env.number("TALON_CLAIM_SECONDS", 30, 0.1, 3600)
TALON_MAX_TRIES = 3
TALON_BACKGROUND_THREADS = True

CELERY_BROKER_URL = REDIS_URL or "memory://"
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_TRANSPORT_OPTIONS = {
    "socket_timeout": 10,
    "socket_connect_timeout": 5,
    "socket_keepalive": True,
}
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_DEFAULT_QUEUE = "talons"
CELERY_TASK_QUEUES: dict[str, dict[str, str]] = {
    name: {"exchange": name, "routing_key": name} for name in ("talons", "bulk")
}
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_HIJACK_ROOT_LOGGER = False

LOG_LEVEL = env.choice("TALON_LOG_LEVEL", "WARNING", "DEBUG", "INFO", "WARNING", "ERROR")
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s %(message)s"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": LOG_LEVEL},
    "loggers": {"waitress.queue": {"level": "ERROR"}},
}
