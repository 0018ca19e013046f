"""The instructor's preview of what a corrected key changes, and its confirmation."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods

from courses import library
from courses.common.access import current_user, taught_course
from courses.common.refusals import reporting_refusal
from courses.models import Question
from courses.quizzes import remarking


@require_http_methods(["GET", "HEAD", "POST"])
def remark(request: HttpRequest, slug: str, question_id: int) -> HttpResponse:
    course = taught_course(request, slug)
    question = get_object_or_404(Question, pk=question_id, topic__course=course)
    bank_url = f"{reverse('questions', args=[slug])}?topic={question.topic.number}"
    reworded = "reworded" in request.GET
    if request.method == "POST":
        with reporting_refusal(request):
            stamp = request.POST.get("stamp", "")
            done = remarking.remark(question, current_user(request), stamp, reworded=reworded)
            if done.changes:
                messages.success(request, f"Пересчитано попыток: {len(done.changes)}.")
            else:
                messages.info(request, "Попытки уже пересчитаны.")
            return redirect(bank_url)
        return redirect(request.path)
    plan = remarking.plan_remark(question, reworded=reworded)
    if not plan.changes and not plan.unmatched:
        return redirect(bank_url)
    rescored = [change for change in plan.changes if change.is_right != change.answer.is_right]
    context = {
        "course": course,
        "question": question,
        "plan": plan,
        "rescored": rescored,
        "same_score": len(plan.changes) - len(rescored),
        "wordings": sorted(plan.wordings),
        "reworded": reworded,
        "stamp": library.stamp(question),
        "bank_url": bank_url,
    }
    return render(request, "quizzes/remark.html", context)
