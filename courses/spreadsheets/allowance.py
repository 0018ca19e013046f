"""How much work one file may cause: a few bytes must not stand for millions of cells."""

from courses.spreadsheets.limits import FileError

_ADVICE = "Скопируйте нужные строки и столбцы в новую книгу."
_INFLATED = f"В файле слишком много повторов или оформления для его размера. {_ADVICE}"


class Quota:
    """`least` for any file and `per_byte` more for each byte of it, but never over `most`."""

    def __init__(self, size: int, *, least: int, per_byte: int, most: int, excess: str) -> None:
        earned = least + per_byte * size
        self._left = min(earned, most)
        self._refusal = _INFLATED if earned < most else f"В файле {excess}. {_ADVICE}"

    def spend(self, amount: int = 1) -> None:
        self._left -= amount
        if self._left < 0:
            raise FileError(self._refusal)


class Allowance:
    """The quotas of a file of `size` bytes, shared by its sheets."""

    def __init__(self, size: int) -> None:
        self.cells = Quota(
            size, least=20_000, per_byte=2, most=500_000, excess="больше 500 000 заполненных ячеек"
        )
        self.characters = Quota(
            size, least=200_000, per_byte=50, most=10_000_000, excess="больше 10 млн знаков"
        )
        # Rows by columns, up to the last filled cell: what the table's readers walk over.
        self.area = Quota(
            size, least=200_000, per_byte=5, most=1_000_000, excess="больше миллиона ячеек"
        )
        self.tags = Quota(
            size, least=30_000, per_byte=3, most=4_000_000, excess="слишком много оформления"
        )
        # The places that xlrd sets aside for the cells of an .xls, filled or not.
        self.places = Quota(
            size, least=3_000_000, per_byte=5, most=10_000_000, excess="слишком много оформления"
        )
