import courses.models.course
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


def name_topics(apps, schema_editor):
    """Until now every topic has had its number in the ready-made course."""
    for topic in apps.get_model("courses", "Topic").objects.select_related("course"):
        topic.key = f"{topic.course.ready_id}-{topic.number}"
        topic.save(update_fields=["key"])


class Migration(migrations.Migration):
    dependencies = [
        ("courses", "0010_course_family"),
    ]

    operations = [
        migrations.CreateModel(
            name="CourseLink",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("context_id", models.CharField(max_length=255)),
                ("admits_latecomers", models.BooleanField(default=True)),
                ("title", models.CharField(max_length=200)),
                ("members_url", models.CharField(blank=True, max_length=1000)),
                ("columns_url", models.CharField(blank=True, max_length=1000)),
                ("scopes", models.JSONField(default=list)),
                ("due_at", models.DateTimeField(default=django.utils.timezone.now, null=True)),
                ("compared_at", models.DateTimeField(null=True)),
                ("is_claimed", models.BooleanField(default=False)),
                ("claimed_at", models.DateTimeField(null=True)),
                ("trouble", models.TextField(blank=True)),
                ("failures", models.PositiveIntegerField(default=0)),
                ("retry_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="GradeColumn",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=60)),
                ("title", models.CharField(max_length=250)),
                ("maximum", models.FloatField()),
                ("url", models.CharField(blank=True, max_length=1000)),
            ],
        ),
        migrations.CreateModel(
            name="LaunchNonce",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("digest", models.CharField(max_length=64, unique=True)),
                ("issued_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("spent", models.BooleanField(default=False)),
            ],
        ),
        migrations.CreateModel(
            name="LinkMember",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("subject", models.CharField(max_length=255)),
                ("is_held", models.BooleanField(default=False)),
                ("name", models.CharField(blank=True, max_length=200)),
                ("record_book", models.CharField(blank=True, max_length=50)),
                ("group_ids", models.CharField(blank=True, max_length=200)),
            ],
            options={
                "ordering": ["name", "id"],
            },
        ),
        migrations.CreateModel(
            name="OutgoingScore",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("value", models.FloatField(null=True)),
                ("comment", models.CharField(blank=True, max_length=200)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("owed", "ждёт отправки"),
                            ("sent", "передана"),
                            ("overridden", "в Moodle другая"),
                            ("refused", "не принята"),
                        ],
                        default="owed",
                        max_length=10,
                    ),
                ),
                ("note", models.TextField(blank=True)),
                ("tries", models.PositiveIntegerField(default=0)),
                ("retry_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("stamp", models.DateTimeField(null=True)),
            ],
        ),
        migrations.CreateModel(
            name="Platform",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200, verbose_name="название")),
                ("issuer", models.CharField(max_length=255)),
                ("client_id", models.CharField(max_length=255)),
                ("deployments", models.JSONField(default=list)),
                ("auth_url", models.CharField(max_length=1000)),
                ("token_url", models.CharField(max_length=1000)),
                ("keys_url", models.CharField(max_length=1000)),
                ("keys", models.JSONField(default=list)),
                ("keys_asked_at", models.DateTimeField(null=True)),
            ],
            options={
                "ordering": ["name", "id"],
            },
        ),
        migrations.CreateModel(
            name="PlatformInstructor",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("subject", models.CharField(max_length=255)),
            ],
        ),
        migrations.CreateModel(
            name="PlatformInvitation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("token", models.CharField(max_length=64, unique=True)),
                ("origin", models.CharField(max_length=255)),
                ("expires_at", models.DateTimeField()),
            ],
        ),
        migrations.CreateModel(
            name="SigningKey",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("public", models.TextField()),
                ("sealed_private", models.TextField()),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
        migrations.AddField(
            model_name="topic",
            name="key",
            field=models.CharField(
                default=courses.models.course.new_topic_key, editable=False, max_length=60
            ),
        ),
        migrations.RunPython(name_topics, migrations.RunPython.noop),
        migrations.AddConstraint(
            model_name="topic",
            constraint=models.UniqueConstraint(fields=("course", "key"), name="one_topic_key"),
        ),
        migrations.AddField(
            model_name="courselink",
            name="course",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="links",
                to="courses.course",
            ),
        ),
        migrations.AddField(
            model_name="gradecolumn",
            name="link",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="columns",
                to="courses.courselink",
            ),
        ),
        migrations.AddField(
            model_name="linkmember",
            name="link",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="members",
                to="courses.courselink",
            ),
        ),
        migrations.AddField(
            model_name="linkmember",
            name="student",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="memberships",
                to="courses.student",
            ),
        ),
        migrations.AddField(
            model_name="outgoingscore",
            name="column",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="scores",
                to="courses.gradecolumn",
            ),
        ),
        migrations.AddField(
            model_name="outgoingscore",
            name="member",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="scores",
                to="courses.linkmember",
            ),
        ),
        migrations.AddConstraint(
            model_name="platform",
            constraint=models.UniqueConstraint(fields=("issuer", "client_id"), name="one_platform"),
        ),
        migrations.AddField(
            model_name="launchnonce",
            name="platform",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="nonces",
                to="courses.platform",
            ),
        ),
        migrations.AddField(
            model_name="courselink",
            name="platform",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="links",
                to="courses.platform",
            ),
        ),
        migrations.AddField(
            model_name="platforminstructor",
            name="platform",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="instructors",
                to="courses.platform",
            ),
        ),
        migrations.AddField(
            model_name="platforminstructor",
            name="user",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddConstraint(
            model_name="gradecolumn",
            constraint=models.UniqueConstraint(fields=("link", "key"), name="one_grade_column"),
        ),
        migrations.AddConstraint(
            model_name="linkmember",
            constraint=models.UniqueConstraint(fields=("link", "subject"), name="one_member"),
        ),
        migrations.AddConstraint(
            model_name="linkmember",
            constraint=models.UniqueConstraint(
                fields=("link", "student"), name="one_member_per_student"
            ),
        ),
        migrations.AddConstraint(
            model_name="outgoingscore",
            constraint=models.UniqueConstraint(fields=("column", "member"), name="one_score"),
        ),
        migrations.AddConstraint(
            model_name="courselink",
            constraint=models.UniqueConstraint(
                fields=("platform", "context_id"), name="one_course_link"
            ),
        ),
        migrations.AddConstraint(
            model_name="courselink",
            constraint=models.UniqueConstraint(
                condition=models.Q(("is_claimed", True)), fields=("is_claimed",), name="one_sender"
            ),
        ),
        migrations.AddConstraint(
            model_name="platforminstructor",
            constraint=models.UniqueConstraint(
                fields=("platform", "subject"), name="one_platform_instructor"
            ),
        ),
    ]
