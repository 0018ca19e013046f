from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0005_marking_and_quiz_settings"),
    ]

    operations = []
