from django.db import migrations, models


def keep_quizzes_as_they_are(apps, schema_editor):
    """A course that exists gets questions with fresh numbers only when its instructor asks."""
    courses = apps.get_model("courses", "Course").objects.using(schema_editor.connection.alias)
    courses.update(quiz_fresh_questions=0)


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0004_values_that_postgresql_takes"),
    ]

    operations = [
        migrations.AddField(
            model_name="course",
            name="error_search",
            field=models.BooleanField(default=True, verbose_name="разрешать «Найти ошибку»"),
        ),
        migrations.AddField(
            model_name="course",
            name="quiz_fresh_questions",
            field=models.PositiveSmallIntegerField(
                default=2, verbose_name="из них с новыми числами"
            ),
        ),
        migrations.AddField(
            model_name="course",
            name="slow_guessing",
            field=models.BooleanField(default=True, verbose_name="замедлять подбор ответа"),
        ),
        migrations.AddField(
            model_name="question",
            name="fixed_order",
            field=models.BooleanField(default=False, verbose_name="не перемешивать ответы"),
        ),
        migrations.AlterField(
            model_name="course",
            name="quiz_pause_minutes",
            field=models.PositiveIntegerField(default=3, verbose_name="пауза между тестами, мин"),
        ),
        migrations.RunPython(keep_quizzes_as_they_are, migrations.RunPython.noop),
    ]
