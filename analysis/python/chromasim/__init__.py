"""Chromasim in Python: studies, plans, colorers and graphs of your own, and environments."""

import warnings
from importlib.util import find_spec

from .animation import Animation
from .dataset import load
from .errors import ColorerError, InputError, Interrupted
from .graphs import DrawnGraph, EvolvingGraph
from .native import Decision
from .parallel import parallel_env
from .parts import Colorer, Fit, Order, Recoloring
from .planning import Plan, plan
from .policy import PolicyColorer, observe
from .results import Results, compare, replay
from .studies import conform, dimension, run

__all__ = ["Animation", "Colorer", "ColorerError", "Decision", "DrawnGraph", "EvolvingGraph", "Fit",
           "InputError", "Interrupted", "Order", "Plan", "PolicyColorer", "Recoloring", "Results",
           "compare", "conform", "dimension", "load", "observe", "parallel_env", "plan", "replay",
           "run"]

if find_spec("gymnasium") is not None:
    import gymnasium

    gymnasium.register("ChannelAssignment-v0", "chromasim.environment:ChannelAssignment",
                       vector_entry_point="chromasim.environment:ChannelAssignmentVector")
    gymnasium.register("ChannelAssignment-v1", "chromasim.environment:ChannelAssignmentV1",
                       vector_entry_point="chromasim.environment:ChannelAssignmentVectorV1")
    # Gymnasium takes any lower version to be deprecated, but version 0 stays.
    warnings.filterwarnings("ignore", ".*ChannelAssignment-v0 is out of date", DeprecationWarning)
