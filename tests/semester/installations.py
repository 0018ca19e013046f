"""The two set-ups of docs/production.md, with only the settings that it tells people to give."""

import re
from urllib.parse import urlsplit

from tests.semester import pages
from tests.support.deployment import ROOT, TALON, Deployment
from tests.support.nginx import Nginx
from tests.support.processes import RedisServer, wait_until


class Installation(Deployment):
    """`address` is what people type into a browser."""

    def __init__(self, folder, command):
        # An installed `talon` must not find the checkout in its working folder.
        super().__init__(folder, command, ROOT if command == TALON else folder)
        self.port = urlsplit(self.url).port
        self.environment = {
            name: value for name, value in self.environment.items() if not name.startswith("TALON_")
        }

    def check_log(self):
        assert "Traceback" not in self.log
        assert " ERROR " not in self.log


class Classroom(Installation):
    def __init__(self, folder, command):
        super().__init__(folder, command)
        self.address = self.url
        self.environment |= {"TALON_DATA": str(folder / "data"), "TALON_PORT": str(self.port)}

    def start(self):
        self.start_web()

    def admit_instructor(self, page, name, login, password):
        [link] = re.findall(r"http://\S+/welcome/\S+", self.log)
        pages.accept_welcome(page, link, name, login, password)
        assert page.get_by_role("link", name="Создать курс").is_visible()

    def check_front_door(self, page):
        page.goto(f"{self.address}/teach/?a=1")
        assert page.url.startswith(f"{self.address}/sign-in/")

    def check_who_marked(self, talons):
        assert "celery" not in self.log


class Server(Installation):
    def __init__(self, folder, command, postgres):
        super().__init__(folder, command)
        self.redis, self.nginx = RedisServer(), Nginx(folder / "nginx", self.port)
        self.address, self.helpers = self.nginx.url, []
        settings = {
            "TALON_URL": self.address,
            "TALON_DATA": folder / "data",
            "TALON_PORT": self.port,
            "DATABASE_URL": postgres.new_database(),
            "REDIS_URL": self.redis.url,
        }
        file = folder / "talon.env"
        file.write_text("".join(f"{name}={value}\n" for name, value in settings.items()))
        self.environment["TALON_SETTINGS"] = str(file)

    def start(self):
        for helper in (self.redis, self.nginx):
            helper.start()
            self.helpers.append(helper)
        # Together, as systemd starts them. At this level the worker logs each task that it runs.
        self.worker = self.spawn(*self.command, "worker", "--loglevel=INFO")
        self.start_web()
        wait_until(self._worker_is_ready, "the worker")

    def _worker_is_ready(self):
        assert self.worker.poll() is None, self.log
        return " ready." in self.log

    def admit_instructor(self, page, name, login, password):
        printed = self.manage("add_instructor", *name.split(), "--login", login).stdout
        [one_time] = re.findall(r"Одноразовый пароль: (\S+)", printed)
        pages.sign_in_first_time(page, login, one_time, password)

    def check_front_door(self, page):
        answer = page.goto(f"{self.nginx.plain_url}/teach/?a=1")
        secure = answer.request.redirected_from
        assert secure.url == f"{self.address}/teach/?a=1"
        assert secure.redirected_from.response().status == 301
        assert page.url.startswith(f"{self.address}/sign-in/")
        assert "strict-transport-security" in answer.headers
        assert {cookie["secure"] for cookie in page.context.cookies()} == {True}

    def check_who_marked(self, talons):
        done = re.compile(r"Task talon\.mark\S+ succeeded")
        wait_until(lambda: len(done.findall(self.log)) >= talons, "the worker to log its talons")
        # The web process warns when it marks in a worker's place. A refused request warns too.
        assert re.findall(r".* WARNING (?!django\.request|waitress).*", self.log) == []

    def check_log(self):
        super().check_log()
        assert self.nginx.log == ""

    def stop(self):
        super().stop()
        for helper in self.helpers:
            helper.kill()
