"""What can go wrong."""


class GatewayError(Exception):
    """The base of this package's errors."""


class Refused(GatewayError):
    """The gateway answered with an error. `status` is the HTTP status."""

    def __init__(self, status: int, reason: str) -> None:
        super().__init__(status, reason)
        self.status = status
        self.reason = reason

    def __str__(self) -> str:
        return f"{self.reason} (HTTP {self.status})"


class NoAnswer(GatewayError):
    """No whole answer came. A command may or may not have been carried out."""


class NotReached(GatewayError):
    """The converter tripped, was stopped, or took too long to do what was asked."""


class JobFailed(GatewayError):
    """An identification or a plan ended without a result."""
