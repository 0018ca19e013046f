from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0006_returned_talons"),
    ]

    operations = [
        migrations.AddField(
            model_name="quizanswer",
            name="version",
            field=models.PositiveBigIntegerField(default=0),
        ),
    ]
