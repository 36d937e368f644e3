"""HTTP requests within one login."""
from __future__ import annotations

import http.client
import json
import os
import ssl
from collections.abc import Mapping
from urllib.parse import urlencode, urlsplit

from .errors import NoAnswer, Refused

PREFIX = "/api/v1"


class Session:
    """Logs in once, because the gateway may delay a login but never a user who is logged in."""

    def __init__(
        self, url: str, user: str, password: str, cafile: str | os.PathLike[str] | None, timeout: float
    ) -> None:
        self._url = urlsplit(url)
        if self._url.scheme not in ("http", "https") or not self._url.hostname or "@" in self._url.netloc:
            raise ValueError("The URL must look like http://127.0.0.1:8080, without a user or a password.")
        self._tls = None
        if self._url.scheme == "https":
            self._tls = ssl.create_default_context(cafile=None if cafile is None else os.fspath(cafile))
        self._credentials = {"user": user, "password": password}
        self._timeout = timeout
        self._cookie = ""
        self._log_in()

    def request(
        self, method: str, path: str, query: Mapping[str, object], body: object = None, patience: float = 0
    ) -> bytes:
        """The body of a successful answer. `patience` lengthens the time-out."""
        if query:
            words = {k: str(v).lower() if isinstance(v, bool) else v for k, v in query.items()}
            path += "?" + urlencode(words)
        try:
            return self._exchange(method, path, body, patience)
        except Refused as refusal:
            if refusal.status != 401:
                raise
        # The daemon has restarted, or the session has ended. It did nothing, so asking again is safe.
        self._log_in()
        return self._exchange(method, path, body, patience)

    def log_out(self) -> None:
        self._exchange("POST", "/logout", {})

    def _log_in(self) -> None:
        self._exchange("POST", "/login", self._credentials)

    def _exchange(self, method: str, path: str, body: object, patience: float = 0) -> bytes:
        content = None if body is None else json.dumps(body, allow_nan=False, default=float).encode()
        headers = {"Cookie": self._cookie, "Content-Type": "application/json"}
        # A connection is never used twice. On a stale one, a command's fate would be unknown.
        connection = self._connection(self._timeout + patience)
        try:
            connection.request(method, self._url.path.rstrip("/") + PREFIX + path, content, headers)
            response = connection.getresponse()
            answer = response.read()
        except (OSError, http.client.HTTPException) as error:
            raise NoAnswer(f"{self._url.netloc} did not answer {method} {path}: {error}") from error
        finally:
            connection.close()
        if response.status != 200:
            raise Refused(response.status, _reason(answer))
        if path == "/login":
            self._cookie = response.getheader("Set-Cookie", "").split(";")[0]
        return answer

    def _connection(self, timeout: float) -> http.client.HTTPConnection:
        if self._tls is None:
            return http.client.HTTPConnection(self._url.netloc, timeout=timeout)
        return http.client.HTTPSConnection(self._url.netloc, timeout=timeout, context=self._tls)


def _reason(answer: bytes) -> str:
    try:
        return str(json.loads(answer)["error"])
    except (ValueError, KeyError, TypeError):
        return answer.decode(errors="replace").strip()[:200]
