"""Who may use the service."""

import hmac
import re
from contextlib import suppress
from dataclasses import dataclass
from hashlib import sha256
from ipaddress import ip_address

from starlette.datastructures import Headers

from zh2hv.server.replies import RefusalError

_KEYED_PATHS = "/v1/"


def is_loopback(host: str) -> bool:
    with suppress(ValueError):
        return ip_address(host.strip("[]")).is_loopback
    return host == "localhost" or host.endswith(".localhost")


@dataclass(frozen=True)
class Access:
    key: str | None = None
    origins: tuple[str, ...] = ()  # Whose pages may call it. "*" is anyone's.
    is_local: bool = True  # Whether it listens on loopback alone.

    def check(self, path: str, headers: Headers) -> None:
        if self.key is None:
            self._check_browser(headers)
        elif path.startswith(_KEYED_PATHS) and not _is_bearer_of(self.key, headers.get("authorization", "")):
            message = "the API key is missing or wrong; send it as Authorization: Bearer KEY"
            raise RefusalError(401, "invalid_api_key", message)

    def _check_browser(self, headers: Headers) -> None:
        """Any web page can have a browser post here, or point a name of its own at this machine."""
        host = headers.get("host", "localhost").lower()
        if self.is_local and not is_loopback(re.sub(r":\d*$", "", host)):
            message = "without an API key this server answers only to localhost; start it with --api-key"
            raise RefusalError(403, "foreign_host", message)
        origin = headers.get("origin")
        allowed = (f"http://{host}", f"https://{host}", *self.origins)
        if origin is not None and origin.lower() not in allowed and "*" not in self.origins:
            message = "pages of this origin may not call the server; start it with --cors ORIGIN"
            raise RefusalError(403, "foreign_origin", message)


def _is_bearer_of(key: str, authorization: str) -> bool:
    scheme, _, token = authorization.encode("latin-1").partition(b" ")
    # Digests have one length, so not even the key's length shows in the time taken.
    given, right = sha256(token.strip()), sha256(key.encode("utf-8", "surrogateescape"))
    return hmac.compare_digest(given.digest(), right.digest()) and scheme.lower() == b"bearer"
