"""What in a bank of questions needs the instructor's attention: `{% load question_bank %}`."""

from django import template

from courses.questions.ready_updates import ready_update
from courses.quizzes.remarking import awaiting_remark
from courses.quizzes.suspect_keys import suspect_questions

register = template.Library()
register.simple_tag(ready_update)
register.simple_tag(awaiting_remark)
register.simple_tag(suspect_questions)
