from secrets import token_hex

from django.db import migrations, models


def find_families(apps, schema_editor):
    """The log of a copy names the course that it was made from."""
    courses = apps.get_model("courses", "Course").objects
    copies = apps.get_model("courses", "AuditEntry").objects.filter(action="course.copy")
    told = dict(copies.values_list("course", "text"))
    families = {}
    for pk, ready_id, title in courses.order_by("pk").values_list("pk", "ready_id", "title"):
        family = families.get((ready_id, told.get(pk))) or token_hex()
        families[ready_id, f"Курс скопирован из «{title}»"] = family
        courses.filter(pk=pk).update(family=family)


class Migration(migrations.Migration):
    dependencies = [("courses", "0009_corrected_keys")]

    operations = [
        migrations.AddField(
            model_name="course",
            name="family",
            field=models.CharField(max_length=64, default=token_hex, editable=False),
        ),
        migrations.RunPython(find_families, migrations.RunPython.noop),
    ]
