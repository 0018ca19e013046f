import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('courses', '0015_control_work_and_trials'),
    ]

    operations = [
        migrations.AddField(
            model_name='course',
            name='left_out',
            field=models.JSONField(default=list, editable=False),
        ),
        migrations.AddField(
            model_name='topic',
            name='bank_edition',
            field=models.PositiveSmallIntegerField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name='topic',
            name='fresh_quiz',
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name='topic',
            name='own_aim',
            field=models.CharField(blank=True, max_length=500),
        ),
        migrations.AddField(
            model_name='topic',
            name='ready_id',
            field=models.CharField(blank=True, max_length=40),
        ),
        migrations.AddField(
            model_name='topic',
            name='ready_number',
            field=models.PositiveSmallIntegerField(blank=True, null=True),
        ),
        migrations.AlterField(
            model_name='course',
            name='ready_id',
            field=models.CharField(blank=True, max_length=40, verbose_name='готовый курс'),
        ),
        migrations.AlterField(
            model_name='questionpicture',
            name='content_type',
            field=models.CharField(max_length=80),
        ),
        migrations.CreateModel(
            name='Guide',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=200)),
                ('digest', models.CharField(max_length=32)),
                ('size', models.PositiveIntegerField()),
                ('topic', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='guides', to='courses.topic')),
            ],
            options={
                'ordering': ['id'],
                'constraints': [models.UniqueConstraint(fields=('topic', 'digest'), name='guide_once_in_a_topic')],
            },
        ),
        migrations.CreateModel(
            name='OwnText',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('text', models.TextField(blank=True)),
                ('reverted', models.BooleanField(default=False)),
                ('assignment', models.OneToOneField(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='own_text', to='courses.assignment')),
                ('topic', models.OneToOneField(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='own_text', to='courses.topic')),
            ],
            options={
                'constraints': [models.CheckConstraint(condition=models.Q(models.Q(('assignment__isnull', False), ('topic', None)), models.Q(('assignment', None), ('topic__isnull', False)), _connector='OR'), name='own_text_has_one_page')],
            },
        ),
    ]
