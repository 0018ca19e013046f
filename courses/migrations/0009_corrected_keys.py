from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0008_question_pictures"),
    ]

    operations = [
        migrations.AddField(
            model_name="course",
            name="bank_edition",
            field=models.PositiveSmallIntegerField(default=1, editable=False),
        ),
        migrations.AddField(
            model_name="quiztry",
            name="remarked_at",
            field=models.DateTimeField(blank=True, null=True),
        ),
        migrations.AddField(
            model_name="quiztry",
            name="keeps_pass",
            field=models.BooleanField(default=False),
        ),
    ]
