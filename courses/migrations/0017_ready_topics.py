from django.db import migrations


def link_topics(apps, schema_editor):
    """Until now a topic's number was also its number in the course's ready course."""
    for topic in apps.get_model("courses", "Topic").objects.select_related("course"):
        topic.ready_id, topic.ready_number = topic.course.ready_id, topic.number
        topic.save(update_fields=["ready_id", "ready_number"])


class Migration(migrations.Migration):
    dependencies = [("courses", "0016_own_course")]

    operations = [migrations.RunPython(link_topics, migrations.RunPython.noop)]
