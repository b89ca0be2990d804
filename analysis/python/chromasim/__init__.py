"""Chromasim in Python: studies, colorers of your own, and a Gymnasium environment."""

from importlib.util import find_spec

from .animation import Animation
from .dataset import load
from .errors import ColorerError, InputError, Interrupted
from .native import Decision
from .parts import Colorer, Fit, Order
from .planning import Plan, plan
from .policy import PolicyColorer, observe
from .results import Results, compare, replay
from .studies import conform, dimension, run

__all__ = ["Animation", "Colorer", "ColorerError", "Decision", "Fit", "InputError", "Interrupted",
           "Order", "Plan", "PolicyColorer", "Results", "compare", "conform", "dimension", "load",
           "observe", "plan", "replay", "run"]

if find_spec("gymnasium") is not None:
    import gymnasium

    gymnasium.register("ChannelAssignment-v0", "chromasim.environment:ChannelAssignment",
                       vector_entry_point="chromasim.environment:ChannelAssignmentVector")
