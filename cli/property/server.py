"""Serves a subject to relay.c, through which the command and the plug-in get their answers."""

import contextlib
import socket
import threading
import time
import traceback
import uuid
from typing import Iterator

from cli.property.subject import Subject


@contextlib.contextmanager
def serving(subject: Subject) -> Iterator[str]:
    """Yields the name of an abstract socket. A mistake in the subject's own code is raised."""
    name = f"quorem-property-{uuid.uuid4()}"
    lock = threading.Lock()
    mistakes: list[str] = []

    def converse(connection: socket.socket) -> None:
        try:
            with connection, connection.makefile() as lines:
                time.sleep(subject.habits.start_delay)
                connection.sendall(b"ready\n")
                for line in lines:
                    if line.endswith("\n"):  # or else the relay was killed as it wrote
                        with lock:
                            reply = subject.reply(line)
                        connection.sendall(f"{reply}\n".encode())
        except ConnectionError:
            pass
        except Exception:
            mistakes.append(traceback.format_exc())

    def accept(listener: socket.socket) -> None:
        with contextlib.suppress(OSError):
            while True:
                threading.Thread(target=converse, args=[listener.accept()[0]], daemon=True).start()

    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(f"\0{name}")
        listener.listen()
        threading.Thread(target=accept, args=[listener], daemon=True).start()
        try:
            yield name
        finally:
            listener.shutdown(socket.SHUT_RDWR)
    if mistakes:
        raise RuntimeError(mistakes[0])
