"""Long work, done in worker processes so that the window never stalls.

The worker processes import this package, so this file, `worker` and `tasks` import no Qt.
"""
