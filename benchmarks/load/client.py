"""A light stand-in for a browser. It shares the machine with the servers, so it does little."""

import json
import math
import re
import secrets
import time
from collections.abc import Mapping, Sequence
from http.client import HTTPConnection, RemoteDisconnected
from urllib.parse import urlencode, urlsplit


class UnexpectedAnswerError(Exception):
    pass


class Browser:
    def __init__(self, url: str, session: str = "") -> None:
        self.connection = HTTPConnection(urlsplit(url).netloc, timeout=600)
        self.cookies = {"csrftoken": secrets.token_hex(16)}
        self.location = ""
        if session:
            self.cookies["sessionid"] = session

    def request(
        self, path: str, form: Mapping[str, object] | None = None, expect: int = 200
    ) -> bytes:
        headers = {"Cookie": "; ".join(f"{name}={value}" for name, value in self.cookies.items())}
        body = None
        if form is not None:
            headers["Content-Type"] = "application/x-www-form-urlencoded"
            body = urlencode({**form, "csrfmiddlewaretoken": self.cookies["csrftoken"]}).encode()
        for last_try in (False, True):
            try:
                self.connection.request("POST" if body else "GET", path, body, headers)
                response = self.connection.getresponse()
                break
            except (RemoteDisconnected, BrokenPipeError):
                self.connection.close()  # The server closes idle connections; browsers reopen.
                if last_try:
                    raise
        content = response.read()
        for cookie in response.headers.get_all("Set-Cookie", []):
            name, _, value = cookie.partition(";")[0].partition("=")
            self.cookies[name] = value
        self.location = response.headers.get("Location", "").partition("#")[0]
        if response.status != expect:
            raise UnexpectedAnswerError(f"{path}: {response.status} in place of {expect}")
        return content

    def open(self, path: str) -> str:
        """A page with the styles and scripts that it names."""
        page = self.request(path).decode()
        for asset in set(re.findall(r'(?:href|src)="(/static/[^"]+)"', page)):
            self.request(asset)
        return page

    def send(self, path: str, form: Mapping[str, object]) -> None:
        self.request(path, {**form, "form_token": secrets.token_hex(8)}, expect=302)

    def wait_for_protocol(self, path: str, answers: Mapping[str, str]) -> float:
        """Seconds from the click to the page with the protocol, polling as submit.js does."""
        started, delay = time.perf_counter(), 0.15
        self.send(path, answers)
        page = self.request(self.location).decode()
        if poll := re.search(r'data-poll="([^"]+)"', page):
            while True:
                time.sleep(delay)
                delay = min(delay * 1.5, 4)
                if not json.loads(self.request(poll[1]))["pending"]:
                    break
                if time.perf_counter() - started > 60:
                    raise UnexpectedAnswerError("no protocol within a minute")
            page = self.request(path).decode()
        if 'data-state="done"' not in page:
            raise UnexpectedAnswerError("the page holds no protocol")
        return time.perf_counter() - started


def respelled(answers: Mapping[str, str], serial: int) -> dict[str, str]:
    """The same numbers as a new talon: an equal one would only be shown its old protocol.

    Zeros go before one number, so the digits that the marking sees stay as they were.
    """
    key = next(key for key, text in answers.items() if text[:1].isdigit() and "Ø" not in text)
    return {**answers, key: "0" * serial + answers[key]}


def percentile(values: Sequence[float], share: float) -> float:
    return sorted(values)[math.ceil(share * len(values)) - 1] if values else math.nan


def spread(seconds: Sequence[float]) -> str:
    median, high, most = (1000 * percentile(seconds, share) for share in (0.5, 0.95, 1))
    return f"median {median:.0f} ms, 95% {high:.0f} ms, slowest {most:.0f} ms of {len(seconds)}"


def verdict(is_met: bool) -> str:
    return "met" if is_met else "MISSED"
