"""Own exercises in the copy of a course."""

from courses.models import Assignment, Course, ExerciseVersion, OwnExercise


def copy_own_exercises(source: Course, copy: Course) -> None:
    """Call it once the assignments are copied. Each gets the copy's own row of its version."""
    for own in source.own_exercises.all():
        twin = OwnExercise.objects.create(
            course=copy,
            exercise_id=own.exercise_id,
            title=own.title,
            draft=own.draft,
            removed=own.removed,
        )
        if latest := own.versions.last():
            version = ExerciseVersion.objects.create(
                own=twin, number=latest.number, text=latest.text, published_at=latest.published_at
            )
            placed = Assignment.objects.filter(topic__course=copy, exercise_id=own.exercise_id)
            placed.update(version=version)
