"""Runs Galaxy's web server on a loopback port, until standard input ends.

The `galaxy` command refuses to run as root, and would load Galaxy a second time for a Celery worker.
"""

import contextvars
import gc
import os
import signal
import sys
import threading
from types import SimpleNamespace

# Galaxy builds a gigabyte of lasting objects as it starts, which the collector would scan again and again.
gc.set_threshold(1_000_000)


def end_with_input():
    os.read(0, 1)
    os.killpg(os.getpid(), signal.SIGKILL)


if __name__ == "__main__":
    os.setsid()
    threading.Thread(target=end_with_input, daemon=True).start()

    import celery.result
    import sqlalchemy
    import uvicorn
    from galaxy.celery import GalaxyTask, celery_app, setup_worker_pool

    # Celery's tasks run in this process, which so needs a worker's pool. It loads while the server does.
    setup_worker_pool(SimpleNamespace(concurrency=2))
    threading.Thread(target=celery_app.fork_pool.submit, args=(int, None)).start()

    # A task takes a new database session by a context variable, which must not replace its caller's.
    apply = GalaxyTask.apply
    GalaxyTask.apply = lambda *args, **kwargs: contextvars.copy_context().run(apply, *args, **kwargs)
    # Celery's test for a task that waits on another is not made for threads, and here no task has to wait.
    celery.result.assert_will_not_block = lambda: None

    # Galaxy commits many times for each job, to a database that is thrown away.
    @sqlalchemy.event.listens_for(sqlalchemy.Engine, "connect")
    def never_wait_for_the_disk(connection, _record):
        connection.execute("PRAGMA synchronous = OFF")

    uvicorn.run("galaxy.webapps.galaxy.fast_factory:factory", factory=True, host="127.0.0.1", port=int(sys.argv[1]))
