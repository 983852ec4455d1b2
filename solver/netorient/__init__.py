"""Orient unrooted binary phylogenetic networks into a class of rooted networks."""

from netorient.classes import CLASSES, TARGETS
from netorient.constraints import Constraints
from netorient.engines.registry import ENGINES
from netorient.errors import (
    InputError,
    InvalidNetworkError,
    NetOrientError,
    UndecidedError,
    VerificationError,
)
from netorient.network import Network
from netorient.result import Evidence, Result, Status
from netorient.rooted import RootedNetwork
from netorient.solve import orient, root_edges

__version__ = "1.0.0"

__all__ = [
    "CLASSES",
    "ENGINES",
    "TARGETS",
    "Constraints",
    "Evidence",
    "InputError",
    "InvalidNetworkError",
    "NetOrientError",
    "Network",
    "Result",
    "RootedNetwork",
    "Status",
    "UndecidedError",
    "VerificationError",
    "orient",
    "root_edges",
]
