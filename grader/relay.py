"""Passing the connections of one address on to a server on loopback, for as long as is wanted."""

import asyncio
import socket
import threading
from asyncio import StreamReader, StreamWriter
from concurrent.futures import Future
from contextlib import suppress

# How long requests that have begun may take to be answered, once the relay is closed.
_GRACE_SECONDS = 5
_CHUNK_BYTES = 64 * 1024


class Relay:
    """`callers` is kept up to date: each caller's address, by the port that the server sees."""

    def __init__(self, listening: socket.socket, server_port: int, callers: dict[int, str]) -> None:
        self._server_port, self._callers = server_port, callers
        self._closing: Future[None] = Future()
        self._calls: set[asyncio.Task[None]] = set()
        self._requests: set[asyncio.Task[None]] = set()
        self._thread = threading.Thread(
            target=asyncio.run, args=[self._run(listening)], name="relay", daemon=True
        )
        self._thread.start()

    def close(self) -> None:
        self._closing.set_result(None)
        self._thread.join()

    async def _run(self, listening: socket.socket) -> None:
        server = await asyncio.start_server(self._accept, sock=listening)
        await asyncio.wrap_future(self._closing)
        server.close()
        for request in self._requests:
            request.cancel()
        if self._calls:
            await asyncio.wait(self._calls, timeout=_GRACE_SECONDS)

    def _accept(self, reader: StreamReader, writer: StreamWriter) -> None:
        call = asyncio.create_task(self._connect(reader, writer))
        self._calls.add(call)
        call.add_done_callback(self._calls.discard)
        call.add_done_callback(lambda _: writer.close())

    async def _connect(self, from_caller: StreamReader, to_caller: StreamWriter) -> None:
        try:
            from_server, to_server = await asyncio.open_connection("127.0.0.1", self._server_port)
        except OSError:
            return
        port = to_server.get_extra_info("sockname")[1]
        self._callers[port] = to_caller.get_extra_info("peername", [""])[0]
        request = asyncio.create_task(_pass(from_caller, to_server))
        self._requests.add(request)
        try:
            await _pass(from_server, to_caller)
        finally:
            request.cancel()
            self._requests.discard(request)
            self._callers.pop(port, None)
            to_server.close()


async def _pass(source: StreamReader, target: StreamWriter) -> None:
    """Ends by saying that no more will come. The server then answers what it has, and hangs up."""
    try:
        with suppress(OSError):
            while chunk := await source.read(_CHUNK_BYTES):
                target.write(chunk)
                await target.drain()
    finally:
        with suppress(OSError):
            target.write_eof()
