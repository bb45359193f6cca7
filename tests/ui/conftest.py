import gc

import pytest

_ALLOCATIONS_BETWEEN_COLLECTIONS = 100_000


@pytest.fixture(autouse=True)
def seldom_collect_garbage():
    """An app makes so many objects that Python's usual collections take much of a test's time."""
    usual = gc.get_threshold()
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    yield
    gc.set_threshold(*usual)
