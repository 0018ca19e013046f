"""A stand-in for Moodle on loopback. It does what Moodle 4.5 does, its oddities included."""

import json
import re
import threading
import time
from contextlib import suppress
from datetime import datetime
from functools import cache
from html import unescape
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import jwt
from cryptography.hazmat.primitives.asymmetric import rsa

CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
DEEP = "https://purl.imsglobal.org/spec/lti-dl/claim/"
ROLE = "http://purl.imsglobal.org/vocab/lis/v2/membership#"
AGS = "https://purl.imsglobal.org/spec/lti-ags/"
NRPS = "https://purl.imsglobal.org/spec/lti-nrps/"
TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"
GRADE_SCOPES = [f"{AGS}scope/{name}" for name in ("lineitem", "result.readonly", "score")]


@cache
def key_named(name):
    return rsa.generate_private_key(65537, 2048)


class Server:
    """`answer(request)` gives a status, a body and perhaps headers."""

    def __init__(self):
        server = self

        class Handler(BaseHTTPRequestHandler):
            def serve(self):
                parts = urlsplit(self.path)
                self.route, self.query = parts.path, dict(parse_qsl(parts.query))
                self.body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
                status, body, *headers = server.answer(self)
                content = (body if isinstance(body, str) else json.dumps(body)).encode()
                self.send_response(status)
                for name, value in dict(*headers, **{"Content-Length": len(content)}).items():
                    self.send_header(name, value)
                with suppress(ConnectionError):  # Talon hangs up on slow and long answers.
                    self.end_headers()
                    self.wfile.write(content)

            do_GET = do_POST = serve  # noqa: N815

            def log_message(self, *arguments):
                pass

        self.http = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.http.server_port}"
        threading.Thread(target=self.http.serve_forever, args=[0.01], daemon=True).start()

    def stop(self):
        self.http.shutdown()
        self.http.server_close()


class Moodle(Server):
    client_id, deployment = "talon-client", "1"

    def __init__(self, tool_keys=None):
        super().__init__()
        self.tool_keys, self.key_id, self.now = tool_keys, "first", time.time
        self.calls, self.posted, self.tokens = [], [], {}
        self.columns, self.cells, self.overridden = {}, {}, {}
        self.members, self.ungradable, self.page_size = [], set(), 100
        self.scopes = [*GRADE_SCOPES, f"{NRPS}scope/contextmembership.readonly"]
        # Given a request, it may answer in Moodle's place.
        self.fault = lambda request: None

    @property
    def settings(self):
        return {
            "name": "Moodle вуза",
            "issuer": self.url,
            "client_id": self.client_id,
            "deployments": [self.deployment],
            "auth_url": f"{self.url}/mod/lti/auth.php",
            "token_url": f"{self.url}/mod/lti/token.php",
            "keys_url": f"{self.url}/mod/lti/certs.php",
        }

    def claims(self, subject, role="Learner", name="Ёлкин Пётр", book="", context="2", **custom):
        family, _, given = name.partition(" ")
        return {
            "iss": self.url,
            "aud": self.client_id,
            "sub": subject,
            "iat": int(time.time()),
            "exp": int(time.time()) + 60,
            **({"family_name": family, "given_name": given} if name else {}),
            f"{CLAIM}message_type": "LtiResourceLinkRequest",
            f"{CLAIM}version": "1.3.0",
            f"{CLAIM}deployment_id": self.deployment,
            f"{CLAIM}roles": [role if "/" in role else ROLE + role],
            f"{CLAIM}resource_link": {"id": "1"},
            f"{CLAIM}context": {"id": context, "title": f"ЖБК {context}"},
            f"{CLAIM}lis": {"person_sourcedid": book},
            f"{CLAIM}custom": custom,
            f"{AGS}claim/endpoint": {
                "scope": GRADE_SCOPES,
                "lineitems": f"{self.url}/{context}/lineitems?type_id=1",
            },
            f"{NRPS}claim/namesroleservice": {"context_memberships_url": f"{self.url}/members"},
        }

    def sign(self, claims, key=None):
        return jwt.encode(claims, key_named(key or self.key_id), "RS256", {"kid": self.key_id})

    def login_fields(self):
        return {"iss": self.url, "client_id": self.client_id, "login_hint": "7", "relayed": "1"}

    def message(self, client, claims, key=None):
        """What Moodle's page posts to Talon, after Talon has sent the browser to it."""
        asked = client.post("/lti/login/", self.login_fields())["Location"]
        query = dict(parse_qsl(urlsplit(asked).query))
        token = self.sign({"nonce": query["nonce"]} | claims, key)
        return {"id_token": token, "state": query["state"], "relayed": "1"}

    def launch(self, client, claims):
        return client.post("/lti/launch/", self.message(client, claims))

    def read_tool_message(self, token):
        keys = jwt.PyJWKSet.from_dict(self.tool_keys())
        key = keys[jwt.get_unverified_header(token)["kid"]]
        return jwt.decode(token, key, options={"verify_aud": False})

    def add_column(self, tag="", maximum=5, context="2"):
        number = max([0, *self.columns, *(number for number, _ in self.cells)]) + 1
        url = f"{self.url}/{context}/lineitems/{number}/lineitem?type_id=1"
        self.columns[number] = {"id": url, "tag": tag, "scoreMaximum": maximum}
        return number

    def gradebook(self):
        """By a column's tag and a user: the grade that is shown."""
        return {
            (self.columns[number]["tag"], user): shown
            for (number, user), (grade, _) in self.cells.items()
            if number in self.columns
            and (shown := self.overridden.get((number, user), grade)) is not None
        }

    def answer(self, request):
        self.calls.append(request.route)
        if answer := self.fault(request):
            return answer
        if request.route.endswith(".php"):
            name = request.route.rpartition("/")[2].removesuffix(".php").replace("-", "_")
            return getattr(self, f"_{name}", lambda _: (404, "<html>"))(request)
        if request.headers.get("Authorization", "").removeprefix("Bearer ") not in self.tokens:
            return 401, ""
        if request.route == "/members":
            start = int(request.query.get("from", 0))
            end = start + self.page_size
            link = {"Link": f'<{self.url}/members?from={end}>; rel="next"'}
            return 200, {"members": self.members[start:end]}, link if self.members[end:] else {}
        if request.query.get("type_id") != "1":
            return 400, ""
        _, context, _, *rest = request.route.split("/")
        if not rest:
            return self._lineitems(request, context)
        if int(rest[0]) not in self.columns:
            return 404, ""
        return getattr(self, f"_{rest[-1]}")(request, int(rest[0]))

    def _auth(self, request):
        return 200, "<html>"

    def _certs(self, request):
        key = jwt.algorithms.RSAAlgorithm.to_jwk(key_named(self.key_id).public_key(), as_dict=True)
        return 200, {"keys": [key | {"kid": self.key_id, "alg": "RS256"}]}

    def _token(self, request):
        form = dict(parse_qsl(request.body))
        try:
            client_id = self.read_tool_message(form["client_assertion"])["sub"]
        except (KeyError, jwt.PyJWTError):
            return 400, {"error": "Signature verification failed"}
        if not client_id.startswith(self.client_id):
            return 400, {"error": "invalid_client"}
        if not set(form["scope"].split()) & set(self.scopes):
            return 400, {"error": "invalid_scope"}
        self.tokens[token := f"token-{len(self.tokens)}"] = client_id
        return 200, {"access_token": token, "expires_in": 3600}

    def _openid_configuration(self, request):
        return 200, {
            "issuer": self.url,
            "token_endpoint": self.settings["token_url"],
            "jwks_uri": self.settings["keys_url"],
            "authorization_endpoint": self.settings["auth_url"],
            "registration_endpoint": f"{self.url}/mod/lti/openid-registration.php",
            "https://purl.imsglobal.org/spec/lti-platform-configuration": {},
        }

    def _openid_registration(self, request):
        if request.headers.get("Authorization") != "Bearer permit":
            return 401, "missing_registration_token"
        self.registered = json.loads(request.body)
        return 200, {"client_id": self.client_id, TOOL: {"deployment_id": self.deployment}}

    def _lineitems(self, request, context):
        if request.command == "GET":
            here = f"{self.url}/{context}/"
            return 200, [item for item in self.columns.values() if item["id"].startswith(here)]
        item = json.loads(request.body)
        return 201, self.columns[self.add_column(item["tag"], item["scoreMaximum"], context)]

    def _scores(self, request, number):
        self.posted.append(score := json.loads(request.body))
        cell, stamp = (number, score["userId"]), datetime.fromisoformat(score["timestamp"])
        if score["userId"] in self.ungradable or stamp.tzinfo is None:
            return 400, ""
        if cell in self.cells and self.cells[cell][1] >= int(stamp.timestamp()):
            return 409, ""
        if "scoreGiven" in score and score["gradingProgress"] == "FullyGraded":
            grade = score["scoreGiven"] * self.columns[number]["scoreMaximum"]
            self.cells[cell] = grade / score["scoreMaximum"], int(stamp.timestamp())
        else:
            self.cells[cell] = None, int(self.now())
        return 200, ""

    def _results(self, request, number):
        cell = number, request.query["user_id"]
        if cell not in self.cells:
            return 200, []
        grade = self.overridden.get(cell, self.cells[cell][0])
        shown = {"resultScore": grade, "resultMaximum": self.columns[number]["scoreMaximum"]}
        return 200, [{"userId": cell[1]} | (shown if grade else {})]


def hidden_fields(page):
    found = re.findall(r'type="hidden"\s+name="([^"]+)"\s+value="([^"]*)"', page)
    return {name: unescape(value) for name, value in found}
