"""Writing a lesson, correcting a ready one, and going back to it."""

from django.db import transaction

from courses.common import audit
from courses.common.refusals import RefusedError
from courses.lessons.pages import Page
from courses.models import OwnText, Topic, User
from courses.questions.picture_store import keep_digests
from courses.questions.pictures import digests_in


class ChangedMeanwhileError(RefusedError):
    """The page was saved from another tab, or by a colleague, after this edit began."""


@transaction.atomic
def save_text(page: Page, text: str, stamp: str, actor: User) -> None:
    """`stamp` is that of the text which the author began from."""
    page = _locked(page)
    if text == page.text:
        return
    if stamp != page.stamp:
        raise ChangedMeanwhileError(
            "Пока вы писали, этот текст сохранили в другой вкладке или его изменил коллега. "
            "Ваш текст не сохранён, но остался в редакторе; сохранённый показан внизу страницы. "
            "Перенесите нужное и нажмите «Сохранить» ещё раз."
        )
    if page.ready_text and text.strip() == page.ready_text:
        set_reverted(page, True, actor)  # So that it goes on following the ready one.
        return
    keep_digests(page.topic.course, digests_in(text))
    if text.strip() or page.ready_text:
        OwnText.objects.update_or_create(**page.owner, defaults={"text": text, "reverted": False})
    else:
        OwnText.objects.filter(**page.owner).delete()
    audit.record(page.topic.course, actor, "lesson.edit", f"{page}: текст изменён")


@transaction.atomic
def set_reverted(page: Page, reverted: bool, actor: User) -> None:
    """The instructor's text is kept either way."""
    own = OwnText.objects.filter(**page.owner, reverted=not reverted)
    if own.update(reverted=reverted):
        text = f"{page}: возвращён {'готовый текст' if reverted else 'текст преподавателя'}"
        audit.record(page.topic.course, actor, "lesson.revert", text)


def _locked(page: Page) -> Page:
    topic = Topic.objects.select_for_update(no_key=True).get(pk=page.topic.pk)
    return Page(topic, page.assignment)
