"""The job behind `simr review`: serve the page to one person on this machine."""

import secrets
import socket
import threading
from collections.abc import Callable
from functools import partial

import uvicorn

from bootstrap.review.answers import Answers
from bootstrap.review.app import make_app
from bootstrap.review.downloads import write_download
from bootstrap.review.guard import Guard
from db import Store
from simr.bitext import Languages

LOOPBACK = "127.0.0.1"
KEY_BYTES = 24


def serve_review(
    store: Store, languages: Languages, run: int | None, on_ready: Callable[[str], None]
) -> None:
    """Serve until interrupted. `on_ready` is given the address, which holds the key."""
    answers = Answers(store, languages, run)
    key = secrets.token_urlsafe(KEY_BYTES)
    app = make_app(key, answers, partial(write_download, store, languages, run))
    with socket.create_server((LOOPBACK, 0)) as listener:
        host = f"{LOOPBACK}:{listener.getsockname()[1]}"
        config = uvicorn.Config(
            Guard(app, host, key), lifespan="off", ws="none", proxy_headers=False, log_level="error"
        )
        threading.Thread(target=answers.warmer(), daemon=True).start()
        on_ready(f"http://{host}/{key}/")
        uvicorn.Server(config).run([listener])
