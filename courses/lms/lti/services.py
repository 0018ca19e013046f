"""The platform's roster and gradebook."""

import time
from collections.abc import Sequence
from datetime import datetime
from typing import Any, cast

from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.exception import LtiServiceException
from pylti1p3.grade import Grade
from pylti1p3.lineitem import LineItem
from pylti1p3.names_roles import NamesRolesProvisioningService
from pylti1p3.service_connector import ServiceConnector, TServiceConnectorResponse
from pylti1p3.utils import add_param_to_url
from requests import Response
from requests.utils import parse_header_links

from courses.lms.addresses import origins_of
from courses.lms.claims import Person, address, read_person, text
from courses.lms.lti import keys
from courses.lms.lti.http import PlatformError, explaining_failure, session_for, status_error
from courses.models import CourseLink, GradeColumn, OutgoingScore, Platform

_GRADES = "https://purl.imsglobal.org/spec/lti-ags/scope/"
SCORES, RESULTS, COLUMNS = (_GRADES + name for name in ("score", "result.readonly", "lineitem"))
ROSTER = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"

MAX_PAGES = 100
PAGING_SECONDS = 30

# By a word that Moodle's answer holds.
_TOKEN_FAILURES = {
    "fix_jwks_alg": "Moodle не смог скачать открытый ключ Талона: по умолчанию он не обращается к "
    "внутренним адресам и к портам, кроме 80 и 443. Администратору Moodle нужно разрешить адрес "
    "Талона или вставить его ключ текстом. Тот же ответ бывает, когда в Талоне указан Client ID "
    "другого инструмента: сверьте его.",
    "invalid_client": "Moodle не знает такого идентификатора клиента (Client ID): "
    "он введён с ошибкой, или Талон удалён из инструментов Moodle.",
    "invalid_scope": "В настройках инструмента в Moodle эта служба выключена.",
    "Signature verification failed": "Moodle не принял подпись Талона. Если ключ вставлен в "
    "Moodle текстом, замените его нынешним.",
    "Expired token": "Часы серверов Moodle и Талона расходятся.",
    "Cannot handle token": "Часы серверов Moodle и Талона расходятся.",
}


class Connector(ServiceConnector):
    """Keeps its tokens to itself: the library's cache mixes up two clients of one issuer."""

    def __init__(self, platform: Platform) -> None:
        self.session = session_for(origins_of(platform))
        super().__init__(keys.signer(platform), self.session)
        self.tokens: dict[str, str] = {}
        self.pages, self.paging_since = 0, 0.0

    def __enter__(self) -> "Connector":
        return self

    def __exit__(self, *_: object) -> None:
        self.session.close()

    # The library leaves these two to a subclass. A connector lives less long than a token.
    def _get_cached_access_token(self, scope_key: str) -> str | None:
        return self.tokens.get(scope_key)

    def _cache_access_token(self, scope_key: str, access_token: str, expires_in: float) -> None:
        self.tokens[scope_key] = access_token

    def get_access_token(self, scopes: Sequence[str]) -> str:
        with explaining_failure():
            try:
                return super().get_access_token(scopes)
            except LtiServiceException as error:
                raise PlatformError(_token_failure(error.response)) from error

    def make_service_request(self, *args: Any, **options: Any) -> TServiceConnectorResponse:
        """The library would follow pages for ever, and misses a `rel=next` with no quotes."""
        if not self.pages:
            self.paging_since = time.monotonic()
        pages, self.pages = self.pages + 1, 0
        answer = super().make_service_request(*args, **options, case_insensitive_headers=True)
        links = parse_header_links(answer["headers"].get("Link", ""))
        answer["next_page_url"] = next((x["url"] for x in links if x.get("rel") == "next"), None)
        if answer["next_page_url"]:
            if pages >= MAX_PAGES or time.monotonic() > self.paging_since + PAGING_SECONDS:
                raise PlatformError("Список из Moodle не кончается: в нём слишком много страниц.")
            self.pages = pages
        return answer


def _token_failure(response: Response) -> str:
    for word, cause in _TOKEN_FAILURES.items():
        if word in response.text:
            return cause
    if response.status_code in (400, 401):
        return f"Moodle не выдал Талону доступ. Его ответ: {text(response.text, 200)}"
    return str(status_error(response))


def read_learners(link: CourseLink) -> list[Person]:
    if not link.members_url:
        raise PlatformError(
            "Moodle не даёт список участников. Администратору Moodle нужно включить эту службу в "
            "настройках инструмента; после этого откройте Талон из Moodle ещё раз."
        )
    with Connector(link.platform) as connector, explaining_failure():
        service = NamesRolesProvisioningService(
            connector, {"context_memberships_url": link.members_url}
        )
        active = (row for row in service.get_members() if row.get("status", "Active") == "Active")
        people = {person.subject: person for person in map(read_person, active)}
    return [person for person in people.values() if person.studies]


def column_for(key: str, title: str, maximum: float) -> LineItem:
    """The tag is kept by a copied course, and is how its columns are found again."""
    return LineItem().set_tag(f"talon:{key}").set_label(title).set_score_maximum(maximum)


class Gradebook:
    def __init__(self, link: CourseLink, connector: Connector) -> None:
        claim = cast("Any", {"scope": link.scopes, "lineitems": link.columns_url})
        self.service = AssignmentsGradesService(connector, claim)
        self.is_listed = bool(link.columns_url) and self.service.can_read_lineitem()
        if not self.service.can_put_grade():
            raise PlatformError(
                "Moodle не принимает оценки от Талона. Администратору Moodle нужно включить эту "
                "службу в настройках инструмента; после этого откройте Талон из Moodle ещё раз."
            )

    def find_column(self, column: GradeColumn) -> str:
        """The address of the column, which is made if the platform has none and allows it."""
        wanted, found = column_for(column.key, column.title, column.maximum), None
        with explaining_failure():
            if self.is_listed and self.service.can_create_lineitem():
                found = self.service.find_or_create_lineitem(wanted)
            elif self.is_listed:
                found = self.service.find_lineitem_by_tag(wanted.get_tag() or "")
        if url := address(found and found.get_id()):
            return url
        raise PlatformError(
            "В журнале Moodle нет такого столбца, а создавать их Талону не разрешено. "
            "Добавьте его элементом курса через «Выбрать содержимое».",
            404,
        )

    def loose_tags(self) -> set[str]:
        """Of the columns that belong to no activity."""
        with explaining_failure():
            columns = self.service.get_lineitems() if self.is_listed else ()
            return {item.get("tag", "") for item in columns if not item.get("resourceLinkId")}

    def put(self, score: OutgoingScore, stamp: datetime) -> None:
        """Any progress but `FullyGraded` erases the grade, so only a withdrawal has another."""
        grade = Grade().set_user_id(score.member.subject).set_timestamp(stamp.isoformat())
        if score.value is None:
            grade.set_activity_progress("InProgress").set_grading_progress("NotReady")
        else:
            grade.set_activity_progress("Completed").set_grading_progress("FullyGraded")
            grade.set_score_given(score.value).set_score_maximum(score.column.maximum)
        with explaining_failure():
            self.service.put_grade(
                grade.set_comment(score.comment), LineItem().set_id(score.column.url)
            )

    @property
    def can_read(self) -> bool:
        return self.service.can_read_grades()

    def shown(self, score: OutgoingScore) -> float | None:
        """What the cell holds, on Talon's scale: the teacher may have given the column another."""
        subject = score.member.subject
        with explaining_failure():
            cell = LineItem().set_id(add_param_to_url(score.column.url, "user_id", subject))
            for result in self.service.get_grades(cell):
                if str(result["userId"]) == subject and result.get("resultScore") is not None:
                    share = float(result["resultScore"]) / float(result.get("resultMaximum") or 1)
                    return share * score.column.maximum
        return None
