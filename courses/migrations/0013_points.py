import courses.models.groups
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('courses', '0012_practice_aim'),
    ]

    operations = [
        migrations.AlterModelOptions(
            name='group',
            options={'ordering': ['name_order', 'id']},
        ),
        migrations.AddField(
            model_name='group',
            name='name_order',
            field=courses.models.groups.NameOrderField(default=b''),
        ),
        migrations.AddField(
            model_name='variant',
            name='extra_attempts',
            field=models.PositiveIntegerField(db_default=0, default=0),
        ),
        migrations.CreateModel(
            name='Checkpoint',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('title', models.CharField(max_length=60)),
                ('day', models.DateField()),
                ('minimum', models.PositiveSmallIntegerField(blank=True, null=True)),
                ('course', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='checkpoints', to='courses.course')),
            ],
            options={
                'ordering': ['day', 'id'],
            },
        ),
        migrations.CreateModel(
            name='PointColumn',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('title', models.CharField(max_length=60)),
                ('maximum', models.DecimalField(decimal_places=1, max_digits=4)),
                ('day', models.DateField(blank=True, null=True)),
                ('course', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='point_columns', to='courses.course')),
            ],
            options={
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='PointEntry',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('points', models.DecimalField(decimal_places=1, max_digits=4)),
                ('column', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='entries', to='courses.pointcolumn')),
                ('student', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='point_entries', to='courses.student')),
            ],
        ),
        migrations.CreateModel(
            name='PointScheme',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('by_exercise', models.BooleanField(default=False, verbose_name='баллы за каждую задачу, а не за тему')),
                ('named_points', models.JSONField(blank=True, default=dict, verbose_name='баллы за темы и задачи')),
                ('good_percent', models.PositiveSmallIntegerField(default=80, verbose_name='доля баллов за «хорошо», %')),
                ('satisfactory_percent', models.PositiveSmallIntegerField(default=60, verbose_name='доля баллов за «удовлетворительно», %')),
                ('outcome', models.CharField(choices=[('pass', 'зачёт'), ('graded', 'зачёт с оценкой'), ('exam', 'экзамен')], default='graded', max_length=10, verbose_name='форма контроля')),
                ('pass_from', models.PositiveSmallIntegerField(default=56, verbose_name='зачёт и «удовлетворительно» от')),
                ('good_from', models.PositiveSmallIntegerField(default=71, verbose_name='«хорошо» от')),
                ('excellent_from', models.PositiveSmallIntegerField(default=86, verbose_name='«отлично» от')),
                ('needs_every_topic', models.BooleanField(default=False, verbose_name='нужен зачёт по каждой теме')),
                ('university', models.CharField(blank=True, max_length=300, verbose_name='вуз')),
                ('department', models.CharField(blank=True, max_length=200, verbose_name='кафедра')),
                ('discipline', models.CharField(blank=True, max_length=200, verbose_name='дисциплина')),
                ('semester', models.CharField(blank=True, max_length=100, verbose_name='семестр и учебный год')),
                ('head', models.CharField(blank=True, max_length=200, verbose_name='заведующий кафедрой')),
                ('course', models.OneToOneField(on_delete=django.db.models.deletion.CASCADE, related_name='+', to='courses.course')),
            ],
        ),
        migrations.AddConstraint(
            model_name='pointcolumn',
            constraint=models.CheckConstraint(condition=models.Q(('maximum__gt', 0), ('maximum__lte', 100)), name='column_fits_the_total'),
        ),
        migrations.AddConstraint(
            model_name='pointentry',
            constraint=models.UniqueConstraint(fields=('column', 'student'), name='one_entry'),
        ),
        migrations.AddConstraint(
            model_name='pointentry',
            constraint=models.CheckConstraint(condition=models.Q(('points__gte', 0)), name='points_are_not_negative'),
        ),
        migrations.AddConstraint(
            model_name='pointscheme',
            constraint=models.CheckConstraint(condition=models.Q(('good_percent__lte', 100), ('satisfactory_percent__lte', models.F('good_percent'))), name='shares_are_ordered', violation_error_message='Доля за «хорошо» должна быть не меньше, чем за «удовлетворительно», и не больше 100.'),
        ),
        migrations.AddConstraint(
            model_name='pointscheme',
            constraint=models.CheckConstraint(condition=models.Q(('excellent_from__gte', models.F('good_from')), ('excellent_from__lte', 100), ('good_from__gte', models.F('pass_from')), ('pass_from__gte', 1)), name='thresholds_are_ordered', violation_error_message='Пороги оценок должны идти по возрастанию, от 1 до 100.'),
        ),
    ]
