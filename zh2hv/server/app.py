"""Puts the service together."""

from http import HTTPStatus

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.middleware.cors import CORSMiddleware
from starlette.exceptions import HTTPException

from zh2hv.errors import InputError
from zh2hv.server.access import Access
from zh2hv.server.api import WARNING_HEADER, Api
from zh2hv.server.guard import Guard
from zh2hv.server.reading import Reader
from zh2hv.server.replies import RefusalError, json_reply, refusal_of
from zh2hv.server.schemas import ErrorReply
from zh2hv.server.site import add_page
from zh2hv.server.work import Workers
from zh2hv.synth.core import Core
from zh2hv.version import __version__


def build_app(reader: Reader, core: Core, access: Access) -> FastAPI:
    app = FastAPI(
        title="zh2hv",
        summary="Mandarin text to Yamaha HV#C scripts and speech",
        version=__version__,
        docs_url=None,  # Both load their code from other sites.
        redoc_url=None,
        redirect_slashes=False,
        # Its records may quote users' text.
        telemetry={"tracing": False, "metrics": False, "logs": False, "auto_configure": False},
        responses={"4XX": {"model": ErrorReply, "description": "The request is refused"}},
        exception_handlers=dict.fromkeys((RequestValidationError, HTTPException, InputError), _refuse),
    )
    workers = Workers()
    Api(reader, core, workers).add_to(
        app.router, openapi_extra={"security": [{"key": []}] * bool(access.key)}
    )
    add_page(app.router)

    @app.head("/health", include_in_schema=False)
    @app.get("/health")
    async def health() -> Response:
        """Say that the server is up, and how many slow requests are under way."""
        return json_reply({"status": "ok", "version": __version__, "jobs": workers.jobs})

    app.openapi()["components"]["securitySchemes"] = {"key": {"type": "http", "scheme": "bearer"}}
    app.add_middleware(Guard, access)
    if access.origins:  # Outside the guard, as a preflight carries no key.
        app.add_middleware(
            CORSMiddleware,
            allow_origins=access.origins,
            allow_methods=["GET", "POST"],
            allow_headers=["*"],
            expose_headers=[WARNING_HEADER],
        )
    return app


async def _refuse(_: Request, error: Exception) -> Response:
    if isinstance(error, RequestValidationError):
        return refusal_of(error).reply()
    if not isinstance(error, HTTPException):
        return RefusalError(400, "invalid_input", str(error)).reply()
    if error.status_code == HTTPStatus.BAD_REQUEST:
        return RefusalError(400, "invalid_json", "the body cannot be read as JSON in UTF-8").reply()
    status = HTTPStatus(error.status_code)
    message = f"{status.phrase.lower()}; /openapi.json lists the routes, and the API's begin with /v1"
    return RefusalError(status, status.name.lower(), message).reply(error.headers)
