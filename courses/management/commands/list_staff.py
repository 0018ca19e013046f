from typing import Any

from courses.accounts import staff
from courses.management.base import TalonCommand


class Command(TalonCommand):
    help = "Печатает преподавателей: логин, имя, роль и состояние через табуляцию."

    def handle(self, *args: Any, **options: Any) -> None:
        for user in staff.members():
            role = "администратор" if user.is_administrator else "преподаватель"
            state = "отключена" if not user.is_active else "демо" if user.is_demo else "действует"
            self.stdout.write("\t".join([user.username, user.full_name, role, state]))
        self.warn_if_no_administrator()
