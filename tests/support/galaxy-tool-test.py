"""Runs galaxy-tool-test so that its parallel tests keep their own uploads.

Its threads share one table of uploads, which each test replaces. A test could so lose its inputs, or get another's.
"""

import threading

from galaxy.tool_util.verify.interactor import GalaxyInteractorApi
from galaxy.tool_util.verify.script import main

own = threading.local()
GalaxyInteractorApi.uploads = property(lambda _: own.uploads, lambda _, uploads: setattr(own, "uploads", uploads))
main()
