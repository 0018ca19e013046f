"""The order in which people expect names that hold numbers."""

import re


def natural_key(name: str) -> bytes:
    """Sorts «ПГС-2» before «ПГС-10», ignoring case. Bytes compare alike in every database."""

    def by_size(number: re.Match[str]) -> str:
        digits = number[0].lstrip("0")
        return f"{len(digits):03}{digits}"

    return re.sub("[0-9]+", by_size, name.casefold().replace("ё", "е")).encode()
