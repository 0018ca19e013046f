"""Adding activities, and where they lead in this year's course and in next year's."""

import pytest
from django.test import Client

from courses.models import Course
from tests.support.moodle import CLAIM, DEEP, hidden_fields


@pytest.fixture
def dialog(moodle, platform):
    """Moodle's dialog is a frame, so the browser brings no cookie."""

    def opened(role="Instructor", **settings):
        asked = {
            "deep_link_return_url": f"{moodle.url}/return?course=2",
            "accept_types": ["ltiResourceLink"],
            "accept_presentation_document_targets": ["window"],
            "accept_multiple": True,
            "data": "echo",
        }
        claims = moodle.claims("3", role) | {
            f"{CLAIM}message_type": "LtiDeepLinkingRequest",
            f"{DEEP}deep_linking_settings": asked | settings,
        }
        return Client().post("/lti/launch/", moodle.message(Client(), claims))

    return opened


def choose(page, *keys):
    return Client(enforce_csrf_checks=True).post(
        "/lti/choose/", hidden_fields(page.text) | {"key": keys}
    )


def items(moodle, page):
    reply = moodle.read_tool_message(hidden_fields(page.text)["JWT"])
    assert (reply["aud"], reply[f"{DEEP}data"]) == ([moodle.url], "echo")
    return reply[f"{DEEP}content_items"]


def test_activities_name_topics_and_never_the_course(moodle, dialog, link):
    # An activity that is chosen for again keeps its column. Topic 3 has one with no activity.
    moodle.columns[moodle.add_column("talon:sp52-101-2")]["resourceLinkId"] = "1"
    moodle.add_column("talon:sp52-101-3")
    page = dialog()
    assert "sessionid" not in page.cookies
    reply = choose(page, "course", "sp52-101-2", "sp52-101-3", "no-such-topic")
    assert f"form-action 'self' {moodle.url}" in reply["Content-Security-Policy"]
    whole, second, third = items(moodle, reply)
    assert (whole["custom"], whole["lineItem"]["scoreMaximum"]) == ({"topic": "course"}, 100)
    assert (second["custom"], second["lineItem"]["scoreMaximum"]) == ({"topic": "sp52-101-2"}, 5)
    assert second["title"].startswith("Тема 2. ")
    assert "lineItem" not in third
    assert link.course.slug not in str([whole, second, third])


def test_an_unlinked_course_is_offered_only_the_whole(moodle, dialog):
    page = dialog()
    assert "ещё не связан" in page.text
    assert len(items(moodle, choose(page, "course", "sp52-101-2"))) == 1


def test_what_is_refused(dialog, link, elsewhere):
    assert "только преподаватель" in dialog("Learner").text
    assert "не принадлежит" in dialog(deep_link_return_url=elsewhere.url).text
    assert "Отметьте, что" in choose(dialog()).text
    assert "Отметьте, что" in choose(dialog(accept_multiple=False), "course", "sp52-101-2").text
    assert "устарела" in Client().post("/lti/choose/", {"ticket": "x", "key": "course"}).text


def test_a_link_follows_its_topic_through_renumbering_and_into_next_year(launch, link, instructor):
    old = link.course
    old.topics.filter(number=2).update(number=20, title="Иначе")
    assert launch("7", topic="sp52-101-2").url == f"/courses/{old.slug}/topics/20/"

    # Moodle's copy keeps the parameters and gets a new id.
    assert "ещё не связан" in launch("7", context="9", topic="sp52-101-2").text
    link.platform.instructors.create(subject="3", user=instructor)
    client = launch("3", "Instructor", context="9").client
    assert "уже связан с «ЖБК 2»" in client.get("/lti/link/").text
    client.post("/lti/link/", {"source": f"copy:{old.pk}"})
    new = Course.objects.get(links__context_id="9")
    assert new != old
    assert launch("8", context="9", topic="sp52-101-2").url == f"/courses/{new.slug}/topics/20/"


def test_a_topic_that_is_closed_or_gone_leads_home_with_the_reason(launch, link, strict):
    for key, reason in [("sp52-101-3", "после зачёта"), ("marine-1", "нет в курсе")]:
        arrived = launch("7", topic=key)
        assert arrived.url == f"/courses/{strict.slug}/"
        assert reason in next(map(str, arrived.client.get(arrived.url).context["messages"]))
