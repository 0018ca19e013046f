"""Data stored by a release opens with today's code, whole, by every way that leads to it."""

import re

import pytest

from tests.releases.stored import RELEASES
from tests.support.deployment import Visitor

pytestmark = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
either_database = pytest.mark.parametrize("database", ["sqlite", "postgres"])


@pytest.fixture
def site(release, database, deploy, request):
    """An empty installation that has the release's secret key."""
    settings = {}
    if database == "postgres":
        settings["DATABASE_URL"] = request.getfixturevalue("postgres").new_database()
    site = deploy(**settings)
    (site.folder / "data").mkdir()
    (site.folder / "data" / "secret_key").write_text(release.record["secret_key"])
    return site


@pytest.mark.parametrize("database", ["sqlite"])
def test_an_sqlite_database_opens_in_place(release, site):
    (site.folder / "data" / "talon.sqlite3").write_bytes(release.database)
    start(site)
    check_everything(release, site)


@pytest.mark.parametrize("database", ["postgres"])
def test_a_postgresql_database_is_upgraded_in_place(release, site):
    site.manage("migrate", "courses", release.record["migration"])
    unfit = release.copy_rows_to_postgres(site)
    start(site)
    # Release 1 could not store a slip's hash on PostgreSQL. The upgraded column must take it.
    with site.connect() as connection:
        for pk, hashed in unfit.items():
            connection.execute("UPDATE courses_user SET password = %s WHERE id = %s", [hashed, pk])
    check_everything(release, site)


@either_database
def test_a_backup_restores_into_an_empty_database(release, site):
    site.manage("restore", release.backup)
    start(site)
    check_everything(release, site)


@either_database
def test_a_backup_replaces_a_database_of_today(release, site):
    site.manage("add_instructor", "Заменяемый", "--login", "replaced")
    site.manage("restore", release.backup, "--replace")
    assert site.sql("SELECT id FROM courses_user WHERE username = 'replaced'") == []
    start(site)
    check_everything(release, site)


def start(site):
    # The sweep would change rows before they are compared.
    site.start_web(TALON_SWEEP_SECONDS="3600")


def check_everything(release, site):
    record = release.record
    assert release.lost_rows(site) == []

    visitors = {login: sign_in(site, login, word) for login, word in record["passwords"].items()}
    instructor = visitors[record["instructor"]]
    for course, rows in record["grades"].items():
        assert shown_grades(instructor, course) == exported_grades(rows)
    for course, slips in record["slips"].items():
        assert shown_slips(instructor, course) == slips
        for login, password in slips.items():
            sign_in(site, login, password)

    # Marking writes a new row, so this also shows that new ids do not run into the old ones.
    site.manage("sweep")
    for pk, verdict in record["waiting_talons"].items():
        assert site.sql(f"SELECT verdict FROM courses_talon WHERE id = {pk}") == [(verdict,)]
    assert "Traceback" not in site.log


def sign_in(site, login, password):
    return Visitor(site.url).sign_in({"login": login, "password": password})


def text_of(html):
    return " ".join(re.sub("<[^>]+>", " ", html).split())


def shown_slips(instructor, course):
    _, page = instructor.get(f"/teach/{course}/students/slips/")
    return dict(re.findall(r"Логин (\S+) Пароль (\S+)", text_of(page)))


def shown_grades(instructor, course):
    """By student: each topic's grade and attempts, on the gradebook's page."""
    _, page = instructor.get(f"/teach/{course}/gradebook/")
    grades = {}
    for row in re.findall(r"(?s)<tr.*?</tr>", page):
        head, *cells = map(text_of, re.findall(r"(?s)<t[hd]\b.*?</t[hd]>", row))
        if student := re.fullmatch(r"\d+\. (.+)", head):
            grades[student[1]] = [
                (found(r"^([2-5](?! из)|зачёт)", cell), found(r"попыток: (\d+)", cell))
                for cell in cells[:-1]
            ]
    return grades


def found(pattern, text):
    return "".join(re.findall(pattern, text))


def exported_grades(rows):
    """The same, from the release's own export."""
    topics = [column.removesuffix(", оценка") for column in rows[0] if column.endswith(", оценка")]
    return {
        row["Фамилия, имя, отчество"]: [(row[f"{t}, оценка"], row[f"{t}, попыток"]) for t in topics]
        for row in rows
    }
