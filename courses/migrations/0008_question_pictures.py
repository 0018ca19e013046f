import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0007_quiz_answers"),
    ]

    operations = [
        migrations.AddField(
            model_name="question",
            name="right_places",
            field=models.JSONField(blank=True, default=list),
        ),
        migrations.CreateModel(
            name="QuestionPicture",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("digest", models.CharField(max_length=32)),
                ("content_type", models.CharField(max_length=20)),
                ("content", models.BinaryField()),
                ("held_since", models.DateTimeField(blank=True, null=True)),
                (
                    "course",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="pictures",
                        to="courses.course",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("digest", "course"), name="picture_once_in_a_course"
                    )
                ],
            },
        ),
    ]
