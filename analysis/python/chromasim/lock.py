"""The lock under which results files are opened and drawn."""

import os
import threading

# Neither netCDF nor matplotlib may be used by two threads at once. A fork waits for the lock, since
# the child would else inherit it from a thread that it does not have.
LIBRARY_LOCK = threading.RLock()
os.register_at_fork(before=LIBRARY_LOCK.acquire, after_in_parent=LIBRARY_LOCK.release,
                    after_in_child=LIBRARY_LOCK.release)
