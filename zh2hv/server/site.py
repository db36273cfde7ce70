"""Serves the page. A request picks from the files listed at start, and never forms a path."""

from pathlib import Path

from fastapi import APIRouter, Response

from zh2hv.server.replies import RefusalError

_FOLDER = Path(__file__).with_name("page")
# Not the system's table, which on Windows may call a script plain text.
_MEDIA_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; media-src 'self' blob:; object-src 'none'; base-uri 'none'; "
        "form-action 'none'; frame-ancestors 'none'"
    ),
    "Referrer-Policy": "same-origin",
}


def add_page(router: APIRouter) -> None:
    files = {path.name: path for path in _FOLDER.glob("*") if path.suffix in _MEDIA_TYPES}

    @router.api_route("/page/{name}", methods=["GET", "HEAD"], include_in_schema=False)
    async def page_file(name: str) -> Response:
        if name not in files:
            raise RefusalError(404, "not_found", "the page has no such file")
        return Response(files[name].read_bytes(), 200, _HEADERS, _MEDIA_TYPES[files[name].suffix])

    @router.api_route("/", methods=["GET", "HEAD"], include_in_schema=False)
    async def page() -> Response:
        return await page_file("index.html")
