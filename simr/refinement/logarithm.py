"""The aligner takes tens of millions of logarithms, and a call to the C library's stalls any loop."""

import math

import numpy as np

from simr.kernel import helper

_MANTISSA_BITS = 52
_ROOT_HALF_BITS = int(np.float64(0.5**0.5).view(np.int64))


@helper
def quick_log(value: float) -> float:
    """The natural logarithm of a positive, finite number, to nine decimals, in plain arithmetic."""
    bits = np.float64(value).view(np.int64)
    exponent = (bits - _ROOT_HALF_BITS) >> _MANTISSA_BITS
    near_one = np.int64(bits - (exponent << _MANTISSA_BITS)).view(np.float64)
    # log(near_one) is 2 artanh(z), whose series falls quickly.
    z = (near_one - 1) / (near_one + 1)
    square = z * z
    series = 2 + square * (2 / 3 + square * (2 / 5 + square * (2 / 7 + square * (2 / 9))))
    return np.int32(exponent) * math.log(2) + z * series
