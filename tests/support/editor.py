"""What an author does in the editor, and a whole installation for authors' browser tests."""

from playwright.sync_api import expect

from tests.semester import pages
from tests.support.browser import sign_in


def row(page, name):
    """By its label, such as «Шаг 2»."""
    return page.get_by_role("group", name=name, exact=True)


def fill(scope, **fields):
    for label, text in fields.items():
        scope.get_by_label(label, exact=True).first.fill(text)


def paste(field, text):
    field.evaluate(
        """(field, text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            field.dispatchEvent(new ClipboardEvent("paste", {clipboardData, cancelable: true}));
        }""",
        text,
    )


def wait_saved(page):
    expect(page.locator("#saving")).to_have_text("Сохранено", timeout=20_000)


def start_empty_course(page, account, title):
    """Ends on «Свои задачи»."""
    sign_in(page, account["login"], account["password"])
    page.goto("/teach/new/")
    page.get_by_label("Пустой курс").check()
    page.get_by_label("Название").fill(title)
    pages.press(page, "Создать курс")
    pages.open_tab(page, "Настройки")
    pages.follow(page, "Свои задачи")


def publish(page):
    """From the editor."""
    pages.follow(page, "Проверить задачу")
    pages.press(page, "Опубликовать")


def enrol_and_issue(page, student_page, name):
    """A new student of the open course, signed in on `student_page`, with their variants."""
    roster = f"ФИО;Группа\n{name};С-21\n".encode()
    pages.upload_roster(page, {"name": "список.csv", "mimeType": "text/csv", "buffer": roster})
    with page.expect_navigation():
        page.locator("main .button.primary").first.click()
    _, login, password = pages.read_slips(page)[name]
    pages.issue_variants(page)
    pages.sign_in_first_time(student_page, login, password, "correct-horse-7")


def given_on_sheet(page):
    """By title: a number, or a text."""
    found = {}
    for line in page.locator("#sheet .given tr").all():
        text = line.locator("b").inner_text()
        number = text.replace(",", ".")
        is_number = number.replace(".", "").isdigit()
        found[line.locator("th").inner_text()] = float(number) if is_number else text
    return found
