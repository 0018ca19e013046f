from django.db import migrations


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0008_question_pictures"),
    ]

    operations = []
