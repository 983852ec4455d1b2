import gc

import pytest
from PySide6.QtGui import QPalette

from netorient_gui.jobs.pool import Workers
from support.window import User, new_window


@pytest.fixture(scope="session")
def workers(qapp):
    """One pool for all tests, since starting workers is most of the cost of a window."""
    pool = Workers()
    yield pool
    pool.close()


@pytest.fixture
def new_user(qtbot, qapp, workers, tmp_path):
    """Opens a window whose settings and recovery folder belong to this test alone."""
    users, palette = [], QPalette(qapp.palette())

    def make():
        users.append(User(new_window(workers, tmp_path)))
        return users[-1]

    gc.disable()  # as in the program: collection in another thread may destroy Qt objects
    yield make
    for user in users:
        user.leave()
    qapp.setStyleSheet("")
    qapp.setPalette(palette)
    gc.collect(1)
    gc.enable()


@pytest.fixture
def user(new_user):
    return new_user()
