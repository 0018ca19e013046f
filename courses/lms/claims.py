"""What a platform says of a person and a course, in Talon's terms."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from courses.common.fields import UNSTORABLE
from courses.common.refusals import RefusedError
from courses.models.platforms import MAX_ID_LENGTH, MAX_URL_LENGTH
from courses.rosters.files.sheet import MAX_LENGTHS
from courses.spreadsheets.source_sheet import clean

CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
GRADES_CLAIM = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
ROSTER_CLAIM = "https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"
CHOICE_CLAIM = "https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings"
_COURSE_ROLE = "http://purl.imsglobal.org/vocab/lis/v2/membership#"

# Asked for at registration: no standard claim of Moodle's has these.
CUSTOM_PARAMETERS = {
    "middle_name": "$Person.name.middle",
    "group_ids": "$Moodle.Person.userGroupIds",
}
# The parameter of an activity. It holds a topic's key or WHOLE_COURSE, and never names a course.
TARGET = "topic"
WHOLE_COURSE = "course"


@dataclass(frozen=True)
class Person:
    subject: str
    name: str
    record_book: str
    group_ids: str
    teaches: bool
    studies: bool
    login: str = ""


@dataclass(frozen=True)
class Arrival:
    """A launch whose message has been verified."""

    platform_id: int
    deployment: str
    person: Person
    context_id: str
    title: str
    target: str
    members_url: str
    columns_url: str
    column_url: str
    scopes: list[str]
    # The platform's settings for deep linking, when that is what it asks for.
    choice: dict[str, Any]

    @classmethod
    def from_dict(cls, fields: dict[str, Any]) -> "Arrival":
        return replace(cls(**fields), person=Person(**fields["person"]))


def read_launch(platform_id: int, claims: Mapping[str, Any]) -> Arrival:
    context, custom = _part(claims, f"{CLAIM}context"), _part(claims, f"{CLAIM}custom")
    grades = _part(claims, GRADES_CLAIM)
    person = {
        **claims,
        "user_id": claims.get("sub"),
        "roles": claims.get(f"{CLAIM}roles"),
        "lis_person_sourcedid": _part(claims, f"{CLAIM}lis").get("person_sourcedid"),
        "ext_user_username": _part(claims, f"{CLAIM}ext").get("user_username"),
        "middle_name": claims.get("middle_name") or _filled(custom.get("middle_name")),
        "group_ids": _filled(custom.get("group_ids")),
    }
    is_choice = claims.get(f"{CLAIM}message_type") == "LtiDeepLinkingRequest"
    return Arrival(
        platform_id=platform_id,
        deployment=claims[f"{CLAIM}deployment_id"],
        person=read_person(person),
        context_id=identifier(context.get("id"), "курс"),
        title=text(context.get("title") or context.get("label"), 200) or "Курс без названия",
        target=text(custom.get(TARGET), 60) or WHOLE_COURSE,
        members_url=address(_part(claims, ROSTER_CLAIM).get("context_memberships_url")),
        columns_url=address(grades.get("lineitems")),
        column_url=address(grades.get("lineitem")),
        scopes=[text(scope, 200) for scope in _items(grades.get("scope"))],
        choice=dict(_part(claims, CHOICE_CLAIM)) if is_choice else {},
    )


def read_person(member: Mapping[str, Any]) -> Person:
    """A roster has short roles where a launch has URIs. Roles in the whole site do not count."""
    roles = {text(role, 200).removeprefix(_COURSE_ROLE) for role in _items(member.get("roles"))}
    teaches = bool(roles & {"Instructor", "Administrator"})
    return Person(
        subject=identifier(member.get("user_id"), "пользователя"),
        name=_full_name(member),
        record_book=text(member.get("lis_person_sourcedid"), MAX_LENGTHS["record_book"]),
        group_ids=",".join(sorted(text(member.get("group_ids"), 200).split(","))),
        teaches=teaches,
        studies="Learner" in roles and not teaches,
        login=text(member.get("ext_user_username") or member.get("email"), 200),
    )


def _full_name(member: Mapping[str, Any]) -> str:
    limit = MAX_LENGTHS["name"]
    family, given, middle, whole = (
        text(member.get(f"{part}name"), limit) for part in ("family_", "given_", "middle_", "")
    )
    if not family:
        return whole
    # Many sites keep the patronymic in the field of the given name.
    return text(f"{family} {given} {'' if given.endswith(middle) else middle}", limit)


def text(value: object, limit: int) -> str:
    is_text = isinstance(value, str | int)
    return clean(UNSTORABLE.sub("", str(value)))[:limit] if is_text else ""


def identifier(value: object, what: str) -> str:
    """Never tidied or cut, or two ids could become one."""
    exact = str(value) if isinstance(value, str | int) else ""
    if not 0 < len(exact) <= MAX_ID_LENGTH or UNSTORABLE.search(exact):
        raise RefusedError(f"В сообщении Moodle нет идентификатора, который называет {what}.")
    return exact


def address(value: object) -> str:
    """Whose address it is, is asked when it is called."""
    fits = isinstance(value, str) and len(value) <= MAX_URL_LENGTH and value.isprintable()
    return str(value) if fits else ""


def _filled(value: object) -> object:
    """A variable that the platform does not know comes back as typed."""
    return None if str(value).startswith("$") else value


def _part(claims: Mapping[str, Any], name: str) -> Mapping[str, Any]:
    return part if isinstance(part := claims.get(name), dict) else {}


def _items(value: object) -> list[object]:
    return value if isinstance(value, list) else []
