"""Orient unrooted binary phylogenetic networks into a class of rooted networks."""

from netorient.classes import CLASSES, TARGETS
from netorient.constraints import Constraints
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

__version__ = "1.0.0"
