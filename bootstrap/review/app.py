"""The web application: the page and its assets, its questions, and the downloads."""

import threading
from collections.abc import Callable
from importlib.resources import files
from importlib.resources.abc import Traversable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from pydantic import TypeAdapter, ValidationError, validate_call
from starlette.applications import Starlette
from starlette.background import BackgroundTask
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import FileResponse, JSONResponse, PlainTextResponse, Response
from starlette.routing import Mount, Route

from bootstrap.review.answers import QUESTIONS, Answers
from bootstrap.review.downloads import DOWNLOADS
from bootstrap.review.rows import ChangedError
from simr.errors import SimrError

_PARAMETERS = TypeAdapter(dict[str, Any])
_REPORT, _OWN = files("bootstrap.report") / "assets", files("bootstrap.review") / "assets"
# The scripts become one, in which each may use what the others define.
_OWN_SCRIPTS = "server controls row text edits editors cutting pairing places glossary term commands main"
_SCRIPTS = [_REPORT / "dom.js", _REPORT / "links.js", *(_OWN / f"{name}.js" for name in _OWN_SCRIPTS.split())]
_STYLES = [_REPORT / "page.css", _REPORT / "text.css", _OWN / "review.css"]


def make_app(key: str, answers: Answers, write_download: Callable[[Path], None]) -> Starlette:
    """Every path begins with the `key`."""
    one_at_a_time = threading.Lock()
    routes = [
        _asset("/", "text/html", [_OWN / "page.html"]),
        _asset("/review.css", "text/css", _STYLES),
        _asset("/review.js", "text/javascript", _SCRIPTS),
        *(_question(name, getattr(answers, name), one_at_a_time) for name in QUESTIONS),
        *(_download(name, write_download) for name in DOWNLOADS),
    ]
    return Starlette(
        routes=[Mount(f"/{key}", routes=routes)], exception_handlers={SimrError: _refusal, OSError: _refusal}
    )


def _asset(path: str, media_type: str, parts: list[Traversable]) -> Route:
    content = "\n".join(part.read_text("utf-8") for part in parts)
    return Route(path, lambda _: Response(content, media_type=media_type))


def _question(name: str, answer: Callable[..., object], lock: threading.Lock) -> Route:
    checked = validate_call(answer)

    def answered(body: bytes) -> Response:
        try:
            with lock:
                return JSONResponse(checked(**_PARAMETERS.validate_json(body)))
        except ValidationError as error:
            fault = error.errors()[0]
            part = f"'s {fault['loc'][0]}" if fault["loc"] else ""
            raise SimrError(f"the request{part} is unusable: {fault['msg']}") from None

    async def endpoint(request: Request) -> Response:
        return await run_in_threadpool(answered, await request.body())

    return Route(f"/api/{name}", endpoint, methods=["POST"])


def _download(name: str, write: Callable[[Path], None]) -> Route:
    def endpoint(_: Request) -> Response:
        folder = TemporaryDirectory(prefix="simr-")
        write(path := Path(folder.name, name))
        return FileResponse(path, filename=name, background=BackgroundTask(folder.cleanup))

    return Route(f"/download/{name}", endpoint)


def _refusal(_: Request, error: Exception) -> Response:
    return PlainTextResponse(str(error), 409 if isinstance(error, ChangedError) else 400)
