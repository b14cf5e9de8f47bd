"""What can be known of a script without running it: names, scopes, types and rings.

Everything here errs on the side of silence: what is not certain is unknown, and never a finding.
"""

from minlang.analysis.driver import analyse
from minlang.analysis.files import Files
from minlang.analysis.result import Analysis

__all__ = ["Analysis", "Files", "analyse"]
