"""Drives a gfm-gateway from a script. Values are in per unit, and times in seconds."""
from .columns import Columns
from .errors import GatewayError, JobFailed, NoAnswer, NotReached, Refused
from .gateway import Gateway, connect
from .results import Identification, PlanResult, Status, Step

__all__ = [
    "Columns",
    "Gateway",
    "GatewayError",
    "Identification",
    "JobFailed",
    "NoAnswer",
    "NotReached",
    "PlanResult",
    "Refused",
    "Status",
    "Step",
    "connect",
]
