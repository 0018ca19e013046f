"""Opening an embedded service to one network of its computer, and remembering that."""

import logging
import threading
from collections.abc import Callable
from contextlib import suppress
from ipaddress import IPv4Interface
from pathlib import Path

from courses.common.refusals import RefusedError
from courses.room import networks
from courses.room.networks import Network

logger = logging.getLogger(__name__)

# Starts serving on an address, and returns what stops it.
Listen = Callable[[str], Callable[[], None]]


class Door:
    """The choice is kept in a file, since it belongs to the computer and not in a backup."""

    def __init__(self, memory: Path, listen: Listen) -> None:
        self._memory, self._listen = memory, listen
        self._lock = threading.RLock()
        self._stop: Callable[[], None] | None = None
        self.network: Network | None = None
        self.wanted: IPv4Interface | None = None
        with suppress(OSError, ValueError):
            self.wanted = IPv4Interface(memory.read_text().strip())

    def open(self, host: str) -> None:
        network = next((each for each in networks.local_networks() if each.host == host), None)
        if network is None:
            raise RefusedError("Такого адреса у компьютера уже нет. Выберите сеть заново.")
        with self._lock:
            try:
                self._serve(network)
            except OSError as error:
                raise RefusedError(
                    f"Не удалось открыть адрес {host}: {error.strerror}. "
                    "Возможно, порт занят другой программой."
                ) from None

    def close(self) -> None:
        with self._lock:
            self._memory.unlink(missing_ok=True)
            self.stop()

    def stop(self) -> None:
        """Until the next start."""
        with self._lock:
            self.wanted = None
            self._pause()

    def follow_network(self) -> None:
        """A laptop gets a new address now and then. In another network it stays closed."""
        with self._lock:
            if (wanted := self.wanted) is None:
                return
            here = [n for n in networks.local_networks() if n.interface.network == wanted.network]
            if not here:
                self._pause()
            elif self.network not in here:
                try:
                    self._serve(min(here, key=lambda network: network.interface != wanted))
                except OSError as error:
                    logger.info("The room's address cannot be served yet: %s", error)

    def _pause(self) -> None:
        if self._stop:
            self._stop()
        self._stop = self.network = None

    def _serve(self, network: Network) -> None:
        if self.network and self.network.host == network.host:
            self.network = network
            return
        stop = self._listen(network.host)
        self._pause()
        self._stop, self.network, self.wanted = stop, network, network.interface
        self._memory.write_text(f"{network.interface}\n")
