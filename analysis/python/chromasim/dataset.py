"""Opens a results file."""

import contextlib
import fcntl
import os
import warnings

import netCDF4
import xarray

from .lock import LIBRARY_LOCK
from .native import core

FORMAT_VERSION = 1


def is_locked(path: str | os.PathLike[str]) -> bool:
    with open(path, "rb") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
        except OSError as error:
            return isinstance(error, BlockingIOError)
    return False


def open_dataset(path: str) -> xarray.Dataset:
    """netCDF takes a backslash for a slash and refuses other bytes than UTF-8, so a file with such
    a name is opened through its descriptor."""
    if path.isprintable() and "\\" not in path:
        return xarray.open_dataset(path, engine="netcdf4")
    with open(path, "rb") as file:
        opened = netCDF4.Dataset(f"/proc/self/fd/{file.fileno()}")
    return xarray.open_dataset(xarray.backends.NetCDF4DataStore(opened))  # type: ignore


def load(path: str | os.PathLike[str]) -> xarray.Dataset:
    """The results, with labelled axes. Values are read on demand, and missing ones are NaN.

    The swept keys are coordinates along `point`:

        data = chromasim.load("study.h5")
        data.colored.mean(["replication", "period"]).swap_dims(point="traffic_rate")
    """
    with contextlib.suppress(ImportError):
        core.quiet_hdf5()  # netCDF does so only for the first thread that uses it
    try:
        with LIBRARY_LOCK:
            data = open_dataset(os.path.abspath(path))
    except (FileNotFoundError, PermissionError):
        raise
    except OSError as error:
        if is_locked(path):
            raise OSError(f"{path} is open for writing in another program; close it there, or set "
                          "HDF5_USE_FILE_LOCKING=FALSE") from error
        raise ValueError(f"{path} is truncated, or not a results file") from error
    version = data.attrs.get("format_version")
    if version is None or "chromasim_version" not in data.attrs:
        data.close()
        raise ValueError(f"{path} is not Chromasim's results")
    if version > FORMAT_VERSION:
        data.close()
        raise ValueError(f"{path} has format version {version}; a newer Chromasim may read it")
    if data.attrs.get("partial"):
        warnings.warn("these results are partial: unfinished runs are NaN", stacklevel=2)
    return data
