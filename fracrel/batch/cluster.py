"""An existing Dask cluster as a pool. Nothing here listens on a port or needs a shared disk."""

import logging
import time
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from typing import Any

from fracrel._base.errors import BuildError, InputError, missing_extra
from fracrel._base.provenance import code_digest
from fracrel.batch.pools import RemotePool

CONNECT_S = 10
PATIENCE_S = 60
_LOOK_S = 2
_INSTALL = "Install the same fracrel on the scheduler and on every worker."


class ClusterPool(RemotePool):
    """The scheduler gives the tasks of a lost worker to the others."""

    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise missing_extra("A cluster", "cluster") from None
        self._address = address
        example = "Give one such as tcp://127.0.0.1:8786."
        if not address.rpartition(":")[0].rpartition("/")[2]:  # with none, Dask starts a cluster
            raise InputError(f'"{address}" is not the address of a scheduler. {example}')
        try:
            self._client = Client(address, timeout=CONNECT_S, set_as_default=False)
        except ValueError:
            raise InputError(f'"{address}" is not the address of a scheduler. {example}') from None
        except OSError:
            raise BuildError(
                f"No Dask scheduler answers at {address}. Start one, or correct the address."
            ) from None
        # Dask would log a traceback for each failure that `_failure` puts into words.
        self._log = logging.getLogger("distributed")
        self._log_level = self._log.level
        self._log.setLevel(logging.CRITICAL + 1)
        self._executor = self._client.get_executor(pure=False)
        self._manned = time.monotonic()
        self.size = max(1, self._threads())

    def submit(self, function: Callable[..., Any], /, *args: Any) -> "Future[Any]":
        try:
            sent = self._executor.submit(_run, code_digest(), function, *args)
        except Exception as error:
            raise self._failure(error) from error
        return _Watched(sent, self)

    def check(self) -> None:
        if time.monotonic() - self._manned < _LOOK_S:
            return
        if threads := self._threads():
            self.size, self._manned = threads, time.monotonic()
        elif time.monotonic() - self._manned > PATIENCE_S:
            raise BuildError(
                f"The cluster at {self._address} has had no workers for {PATIENCE_S} s. Start "
                "some and run the same command again; a batch continues from what was finished."
            )

    def close(self) -> None:
        connected = self._client.status == "running"
        with suppress(Exception):  # a lost scheduler has been reported already
            self._client.close()
        if connected:  # or else the client has more to say about its loss, even now
            self._log.setLevel(self._log_level)

    def _threads(self) -> int:
        try:
            return sum(self._client.nthreads().values())
        except Exception as error:
            raise self._failure(error) from error

    def _failure(self, error: BaseException) -> BaseException:
        """Dask has many errors for a lost worker or scheduler, and they all need the same fix."""
        if isinstance(error, InputError | BuildError):
            return error
        if self._client.status != "running":
            return BuildError(
                f"The Dask scheduler at {self._address} was lost. Start it again, and run the "
                "same command again; a batch continues from what was finished."
            )
        return BuildError(
            f"The cluster at {self._address} failed ({type(error).__name__}: {error}). Check that "
            f"it is running. {_INSTALL} Then run the same command again; a batch continues from "
            "what was finished."
        )


class _Watched(Future[Any]):
    """A task on the cluster, whose result is not awaited for ever when no worker is left."""

    def __init__(self, sent: "Future[Any]", pool: ClusterPool) -> None:
        super().__init__()
        self._sent, self._pool = sent, pool
        self.set_running_or_notify_cancel()
        sent.add_done_callback(self._finish)

    def _finish(self, sent: "Future[Any]") -> None:
        try:
            self.set_result(sent.result())
        except BaseException as error:
            self.set_exception(self._pool._failure(error))

    def cancel(self) -> bool:
        return self._sent.cancel()

    def result(self, timeout: float | None = None) -> Any:
        while True:
            try:
                return super().result(_LOOK_S)
            except TimeoutError:
                self._pool.check()


def _run(digest: str, function: Callable[..., Any], *args: Any) -> Any:
    if digest != code_digest():
        raise BuildError(f"A worker has another version of fracrel. {_INSTALL}")
    return function(*args)
