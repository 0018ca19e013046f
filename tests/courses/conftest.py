import pytest


@pytest.fixture
def strict(course):
    """The course with its default gates on, and one required exercise in topics 2 and 3."""
    from courses.models import Assignment

    course.admission_required = course.topics_in_order = True
    course.save()
    others = Assignment.objects.filter(topic__course=course)
    others.exclude(exercise_id__in=["rect-design", "tee-design"]).update(required=False)
    return course
