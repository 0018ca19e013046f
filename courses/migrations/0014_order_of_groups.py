from django.db import migrations


def order_groups(apps, schema_editor):
    for group in apps.get_model("courses", "Group").objects.all():
        group.save(update_fields=["name_order"])


class Migration(migrations.Migration):
    dependencies = [("courses", "0013_points")]

    operations = [migrations.RunPython(order_groups, migrations.RunPython.noop)]
