import json
import re

from django.db import migrations, models

# Of four bytes each, they still fit a row of PostgreSQL's unique index.
LONGEST_GROUP = 600
TYPED_JSON = {
    "Practice": ["answers"],
    "Question": ["right", "wrong"],
    "QuizAnswer": ["response", "snapshot"],
}


def shorten_group_names(apps, schema_editor):
    """The name of an .ods sheet had no limit. The whole name stays in the course's log."""
    database = schema_editor.connection.alias
    log = apps.get_model("courses", "AuditEntry").objects.using(database)
    for group in apps.get_model("courses", "Group").objects.using(database):
        if len(group.name) > LONGEST_GROUP:
            name = f"{group.name[:80]}… ({group.pk})"
            text = f"Группа {group.name} переименована в {name}"
            log.create(course_id=group.course_id, action="group.rename", text=text)
            group.name = name
            group.save(update_fields=["name"])


def replace_lone_surrogates(apps, schema_editor):
    """A form sent in UTF-7 could leave them in SQLite's JSON. They stand for no character."""
    if schema_editor.connection.vendor != "sqlite":
        return
    for model, fields in TYPED_JSON.items():
        rows = apps.get_model("courses", model).objects.using(schema_editor.connection.alias)
        for field in fields:
            for pk, value in list(
                rows.filter(**{f"{field}__icontains": "\\ud"}).values_list("pk", field)
            ):
                text = re.sub("[\ud800-\udfff]", "\ufffd", json.dumps(value, ensure_ascii=False))
                rows.filter(pk=pk).update(**{field: json.loads(text)})


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0003_administrator_and_owner"),
    ]

    operations = [
        migrations.AlterField(
            model_name="group",
            name="name",
            field=models.CharField(max_length=LONGEST_GROUP, verbose_name="группа"),
        ),
        migrations.RunPython(shorten_group_names, migrations.RunPython.noop),
        migrations.RunPython(replace_lone_surrogates, migrations.RunPython.noop),
    ]
