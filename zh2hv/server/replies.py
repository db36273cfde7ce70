"""JSON replies, and errors in the shape that OpenAI's clients read."""

import json
from collections.abc import Mapping
from typing import Any

from fastapi import Response
from fastapi.exceptions import RequestValidationError

_ERROR_TYPES = {401: "authentication_error", 403: "permission_error", 429: "rate_limit_error"}


class RefusalError(Exception):
    """A request that gets an error for its answer. `more` adds keys to the error."""

    def __init__(self, status: int, code: str, message: str, param: str | None = None, **more: int) -> None:
        self.status = status
        kind = "server_error" if status >= 500 else _ERROR_TYPES.get(status, "invalid_request_error")
        self.error = {"message": message, "type": kind, "param": param, "code": code, **more}

    def reply(self, headers: Mapping[str, str] | None = None) -> Response:
        usual = {401: {"WWW-Authenticate": "Bearer"}, 429: {"Retry-After": "1"}}.get(self.status)
        return json_reply({"error": self.error}, self.status, headers or usual)


def json_reply(content: Any, status: int = 200, headers: Mapping[str, str] | None = None) -> Response:
    text = json.dumps(content, ensure_ascii=False, separators=(",", ":"))
    # Half a surrogate pair has no UTF-8, and Python's escape for it is also JSON's.
    return Response(text.encode("utf-8", "backslashreplace"), status, headers, "application/json")


def refusal_of(invalid: RequestValidationError) -> RefusalError:
    """Name the first field at fault."""
    fault = invalid.errors()[0]
    if fault["type"] == "json_invalid":
        return RefusalError(400, "invalid_json", f"the body is not JSON: {fault['ctx']['error']}")
    if len(fault["loc"]) < 2:
        return RefusalError(400, "invalid_json", "the body must be a JSON object")
    param = str(fault["loc"][1])
    cause = fault["msg"].removeprefix("Value error, ")
    return RefusalError(400, "invalid_value", f"{param}: {cause[:1].lower()}{cause[1:]}", param)
