import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models

VERDICTS = [
    ("passed", "верно"),
    ("wrong", "есть ошибка"),
    ("returned", "возвращён"),
    ("unreadable", "не прочитан"),
]


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0005_marking_and_quiz_settings"),
    ]

    operations = [
        migrations.AlterField(
            model_name="talon",
            name="verdict",
            field=models.CharField(blank=True, choices=VERDICTS, max_length=10),
        ),
        migrations.AlterField(
            model_name="protocol",
            name="status",
            field=models.CharField(choices=VERDICTS, max_length=10),
        ),
        migrations.AddField(
            model_name="protocol",
            name="has_steps_behind",
            field=models.BooleanField(db_default=False, default=False),
        ),
        migrations.AlterField(
            model_name="regradechange",
            name="old_status",
            field=models.CharField(choices=VERDICTS, max_length=10),
        ),
        migrations.AlterField(
            model_name="regradechange",
            name="new_status",
            field=models.CharField(blank=True, choices=VERDICTS, max_length=10),
        ),
        migrations.AlterField(
            model_name="regradechange",
            name="kind",
            field=models.CharField(
                choices=[
                    ("lost", "Перестают быть верными"),
                    ("charged", "Были возвращены, становятся неверными"),
                    ("gained", "Становятся верными"),
                    ("moved", "Меняется первая ошибка"),
                    ("reworded", "Меняются только пояснения"),
                    ("unmarkable", "Не удалось перепроверить"),
                ],
                max_length=12,
            ),
        ),
        migrations.CreateModel(
            name="ErrorSearch",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("data", models.JSONField()),
                (
                    "talon",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="error_search",
                        to="courses.talon",
                    ),
                ),
            ],
        ),
    ]
