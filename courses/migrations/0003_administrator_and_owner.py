from django.db import migrations, models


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
    ]
