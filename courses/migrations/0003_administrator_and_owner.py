import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


def name_owners(apps, schema_editor):
    """The course's creator if they still teach it, or else its earliest instructor."""
    alias = schema_editor.connection.alias
    Course = apps.get_model("courses", "Course")
    links = Course.instructors.through.objects.using(alias).order_by("pk")
    creations = apps.get_model("courses", "AuditEntry").objects.using(alias)
    creations = creations.filter(action__in=["course.create", "course.copy"])
    creators = dict(creations.values_list("course", "actor"))
    owners = {}
    for course, instructor in links.values_list("course", "user"):
        if course not in owners or instructor == creators.get(course):
            owners[course] = instructor
    for course, owner in owners.items():
        Course.objects.using(alias).filter(pk=course).update(owner=owner)


def promote_sole_instructor(apps, schema_editor):
    """Among several, nothing tells who runs the installation."""
    users = apps.get_model("courses", "User").objects.using(schema_editor.connection.alias)
    real = users.filter(is_instructor=True, is_demo=False)
    if real.count() == 1:
        real.update(is_administrator=True)


def admit_real_students(apps, schema_editor):
    """A demo course with a real owner needs no hand-over, which is what would do this."""
    users = apps.get_model("courses", "User").objects.using(schema_editor.connection.alias)
    enrolled = users.filter(is_instructor=False, enrolments__course__owner__is_demo=False)
    real = enrolled.exclude(full_name__endswith="(демо)").exclude(username__startswith="demo-")
    real.update(is_demo=False)


def check_constraints(apps, schema_editor):
    """PostgreSQL builds the new index last, and refuses while row checks are pending."""
    schema_editor.connection.check_constraints()


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0002_longer_password_hash"),
    ]

    operations = [
        migrations.AddField(
            model_name="user",
            name="is_administrator",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="course",
            name="owner",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="owned_courses",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.RunPython(name_owners, migrations.RunPython.noop),
        migrations.RunPython(promote_sole_instructor, migrations.RunPython.noop),
        migrations.RunPython(admit_real_students, migrations.RunPython.noop),
        migrations.RunPython(check_constraints, migrations.RunPython.noop),
    ]
