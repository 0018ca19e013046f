"""From a launch to a grade, against `lti1p3platform`: a platform that someone else wrote."""

import json
from html import escape
from urllib.parse import parse_qsl

import pytest
from cryptography.hazmat.primitives import serialization as forms
from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
from lti1p3platform.message_launch import LTIAdvantageMessageLaunchAbstract
from lti1p3platform.oidc_login import OIDCLoginAbstract
from lti1p3platform.registration import Registration
from lti1p3platform.request import Request
from lti1p3platform.score import UpdateScoreStatus
from lti1p3platform.service_connector import AssignmentsGradesService

from courses.models import Student
from courses.operations.sweep import sweep
from tests.support import browser
from tests.support.moodle import ROLE, Server, key_named

HTML = {"Content-Type": "text/html; charset=utf-8"}
PEOPLE = {"teacher": ("Instructor", "Седова Анна"), "learner": ("Learner", "Новикова Ольга")}


class Configuration(LTI1P3PlatformConfAbstract):
    def init_platform_config(self, issuer, tool):
        key, pem = key_named("first"), forms.Encoding.PEM
        private = key.private_bytes(pem, forms.PrivateFormat.PKCS8, forms.NoEncryption())
        public = key.public_key().public_bytes(pem, forms.PublicFormat.SubjectPublicKeyInfo)
        self._registration = (
            Registration()
            .set_iss(issuer)
            .set_client_id("talon")
            .set_deployment_id("1")
            .set_oidc_login_url(f"{tool}/lti/login/")
            .set_launch_url(f"{tool}/lti/launch/")
            .set_deeplink_launch_url(f"{tool}/lti/choose/")
            .set_tool_key_set_url(f"{tool}/lti/keys/")
            .set_platform_public_key(public.decode())
            .set_platform_private_key(private.decode())
        )

    def get_registration_by_params(self, **_):
        return self._registration


class Asked(Request):
    def build_metadata(self, request):
        return {
            "method": request.command,
            "get_data": request.query,
            "headers": request.headers,
            "json": json.loads(request.body or "null"),
        }


class Login(OIDCLoginAbstract):
    def set_lti_message_hint(self, hint):
        self._lti_message_hint = hint

    def get_redirect(self, url):
        return url


class Launch(LTIAdvantageMessageLaunchAbstract):
    def render_launch_form(self, data):
        action = data.pop("launch_url")
        fields = "".join(f'<input name="{name}" value="{value}">' for name, value in data.items())
        script = "<script>document.forms[0].submit()</script>"
        return f'<form method="post" action="{action}">{fields}</form>{script}'


class Grades(AssignmentsGradesService):
    find_lineitem = update_lineitem = delete_lineitem = None

    def __init__(self, request, site):
        super().__init__(Asked(request), site.configuration, f"{site.url}/lineitems")
        self.site = site

    def find_lineitems(self):
        return {"content": self.site.columns, "has_next": False}

    def create_lineitem(self, item):
        return self.site.add_column(item)

    def update_score(self, number, score):
        self.site.scores[self.site.columns[number]["label"], score["userId"]] = score
        return UpdateScoreStatus.SUCCESS

    def get_results(self, number, user_id):
        score = self.site.scores[self.site.columns[number]["label"], user_id]
        shown = {"resultScore": score["scoreGiven"], "resultMaximum": score["scoreMaximum"]}
        return {"content": [{"userId": user_id, **shown}], "has_next": False}


class Site(Server):
    """Like Moodle, it puts the tool in a frame. It is on another site than Talon's `localhost`."""

    def __init__(self, tool):
        super().__init__()
        self.configuration = Configuration(issuer=self.url, tool=tool)
        self.activities, self.columns, self.scores = [], [], {}

    def add_column(self, item):
        self.columns.append(item | {"id": f"{self.url}/lineitems/{len(self.columns)}"})
        return self.columns[-1]

    def answer(self, request):
        name, *rest = request.route.strip("/").split("/")
        return getattr(self, name, lambda *_: (404, ""))(request, *rest)

    def course(self, request, who, what):
        login = Login(None, self.configuration)
        login.set_lti_message_hint(what)
        if what == "choose":
            login.set_deeplinking_launch_url()
        address = escape(login.initiate_login(who))
        return 200, f'<iframe src="{address}" style="width: 100%; height: 95vh"></iframe>', HTML

    def auth(self, request):
        who, what = request.query["login_hint"], request.query["lti_message_hint"]
        launch = Launch(Asked(request), self.configuration)
        launch.set_user_data(who, [ROLE + PEOPLE[who][0]], PEOPLE[who][1])
        launch.set_launch_context_claim("2", context_title="ЖБК, осень")
        launch.set_resource_link_claim(what)
        launch.set_ags(f"{self.url}/lineitems")
        if what == "choose":
            launch.set_dl(f"{self.url}/chosen", accept_types={"ltiResourceLink"})
        elif what.isdigit():
            launch.set_custom_parameters_claim(self.activities[int(what)]["custom"])
        return 200, launch.lti_launch(), HTML

    def chosen(self, request):
        self.activities = self.configuration.validate_deeplinking_resp(
            dict(parse_qsl(request.body))
        )
        for activity in self.activities:
            self.add_column(activity["lineItem"])
        return 200, "<h1>Элементы добавлены</h1>", HTML

    def keys(self, request):
        return 200, self.configuration.get_jwks()

    def token(self, request):
        return 200, self.configuration.get_access_token(dict(parse_qsl(request.body)))

    def lineitems(self, request, number=None, action=None):
        grades = Grades(request, self)
        if number:
            handle = grades.handle_update_score if action == "scores" else grades.handle_get_results
            answer = handle(int(number))
        elif request.command == "GET":
            answer = grades.handle_get_lineitems()
        else:
            answer = grades.handle_create_lineitem()
        return answer.code, (answer.result or {}).get("content", answer.result)


@pytest.fixture
def site(live_server):
    site = Site(live_server.url)
    yield site
    site.stop()


def open_from_frame(page, url):
    page.goto(url)
    frame = page.frame_locator("iframe")
    # By keyboard: Chromium can lose a click in a frame of another site that has just loaded.
    with page.context.expect_page() as opened:
        frame.get_by_role("button", name="Открыть Талон").press("Enter")
    frame.get_by_text("Талон открыт в новой вкладке").wait_for()
    return opened.value


def test_from_a_launch_to_a_grade_on_the_platform(
    factories, administrator, course, variant, site, page, phone
):
    topic = variant.assignment.topic
    course.topics.exclude(pk=topic.pk).update(enabled=False)
    topic.assignments.exclude(pk=variant.assignment_id).update(enabled=False)

    browser.sign_in(page, administrator.username)
    page.goto("/administration/moodle/new/")
    for label, value in {
        "Название": "Площадка вуза",
        "Platform ID": site.url,
        "Client ID": "talon",
        "Deployment ID": "1",
        "Public keyset URL": f"{site.url}/keys",
        "Access token URL": f"{site.url}/token",
        "Authentication request URL": f"{site.url}/auth",
    }.items():
        page.get_by_label(label).fill(value)
    page.get_by_role("button", name="Сохранить").click()
    page.get_by_role("button", name="Проверить связь").click()
    page.get_by_text("Передача оценок. В порядке.").wait_for()
    page.context.clear_cookies()

    tab = open_from_frame(page, f"{site.url}/course/teacher/whole")
    tab.get_by_role("link", name="Войти с паролем").click()
    tab.get_by_label("Логин").fill(course.owner.username)
    tab.get_by_label("Пароль").fill(factories.PASSWORD)
    tab.get_by_role("button", name="Войти").click()
    tab.get_by_role("button", name="Да, это я").click()
    tab.get_by_role("group", name="Связать с моим курсом").get_by_role("radio").check()
    tab.get_by_role("button", name="Связать").click()
    tab.get_by_text("Курс связан с курсом Moodle «ЖБК, осень»").wait_for()

    page.goto(f"{site.url}/course/teacher/choose")
    dialog = page.frame_locator("iframe")
    dialog.get_by_label("Тема 2").press("Space")
    dialog.get_by_role("button", name="Добавить").press("Enter")
    dialog.get_by_text("Элементы добавлены").wait_for()

    lesson = open_from_frame(phone, f"{site.url}/course/learner/0")
    lesson.wait_for_url(f"**/courses/{course.slug}/topics/2/")
    latecomer = Student.objects.get(user__full_name="Новикова Ольга")
    lesson.goto(f"/courses/{course.slug}/exercises/rect-design/")
    answers = factories.right_answers(latecomer.variants.get())
    # Another click in the platform's course must not spoil the form that is open.
    open_from_frame(phone, f"{site.url}/course/learner/0").wait_for_url("**/topics/2/")
    browser.send_talon(lesson, answers)

    assert sweep()
    assert {cell: score["scoreGiven"] for cell, score in site.scores.items()} == {
        (str(topic), "learner"): 5,
        ("Талон: сумма баллов", "learner"): 100,
    }
    tab.get_by_role("link", name="Что передано и что ждёт").click()
    tab.get_by_role("link", name="передано: 2").wait_for()
    assert browser.serious_violations(tab) == []
