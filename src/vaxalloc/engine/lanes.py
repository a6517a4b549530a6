"""Eight numbers that compiled code treats as one, so that a loop written for one box or group serves eight.

They have + - * /, `min`, `max` and `math.log`. A comparison gives 1 or 0 in each lane, and a float fills every lane.
Each operation is one vector instruction, or a few on a narrower processor. The compiler's own vectoriser keeps
nothing in registers from one loop to the next, and on loops this short its checks cost as much as the work.
"""

import math
import operator
from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias

from llvmlite import ir
from numba.core import cgutils, types
from numba.core.typeconv import Conversion
from numba.extending import intrinsic, lower_builtin, lower_cast, models, register_model, type_callable
from numba.np.arrayobj import populate_array

WIDTH = 8
Lanes: TypeAlias = Any  # One such number, or an array of them. Only compiled code has either.
_VECTOR = ir.VectorType(ir.DoubleType(), WIDTH)
_BITS = ir.VectorType(ir.IntType(64), WIDTH)
_intrinsic: Any = intrinsic(prefer_literal=True)  # Callers pass no typing context, which mypy cannot know.
_SCALARS = (types.Float, types.Integer, types.Boolean)


class _LanesType(types.Type):
    def can_convert_from(self, _: Any, other: Any) -> Any:
        # Numba first types a sum that starts at 0.0, and what is made of it, as single numbers.
        return Conversion.safe if isinstance(other, _SCALARS) else None


_LANES = _LanesType("Lanes")


@register_model(_LanesType)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _VECTOR)


@lower_cast(types.float64, _LANES)
def _in_every_lane(_context: Any, builder: Any, _from: Any, _to: Any, value: Any) -> Any:
    first = builder.insert_element(_VECTOR(None), value, ir.IntType(32)(0))
    return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), WIDTH)(None))


def _define(function: Callable[..., Any], emit: Callable[[Any, Any, Any], Any]) -> None:
    operands = [(_LANES, _LANES), (_LANES, types.float64), (types.float64, _LANES)]

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return emit(builder, *map(partial(context.cast, builder, toty=_LANES), values, signature.args))

    type_callable(function)(lambda _: lambda first, second: _LANES if (first, second) in operands else None)
    for kinds in operands:
        lower_builtin(function, *kinds)(lower)


def _compared(sign: str, builder: Any, first: Any, second: Any) -> Any:
    return builder.uitofp(builder.fcmp_ordered(sign, first, second), _VECTOR)


for _name, _instruction in (("add", "fadd"), ("sub", "fsub"), ("mul", "fmul"), ("truediv", "fdiv")):
    _define(getattr(operator, _name), getattr(ir.IRBuilder, _instruction))
    _define(getattr(operator, f"i{_name}"), getattr(ir.IRBuilder, _instruction))
_define(max, lambda builder, a, b: builder.select(builder.fcmp_ordered(">", b, a), b, a))
_define(min, lambda builder, a, b: builder.select(builder.fcmp_ordered("<", b, a), b, a))
for _function, _sign in ((operator.lt, "<"), (operator.gt, ">"), (operator.ge, ">=")):
    _define(_function, partial(_compared, _sign))
type_callable(math.log)(lambda _: lambda x: _LANES if x == _LANES else None)


@lower_builtin(math.log, _LANES)
def _log(_context: Any, builder: Any, _signature: Any, values: Any) -> Any:
    """To rounding, above 1e-307. x = 2ᵏ m with m between √½ and √2, and log m = 2 atanh((m - 1) / (m + 1))."""
    bits, one, to_exponent = builder.bitcast(values[0], _BITS), _VECTOR(1.0), _BITS(52)
    k = builder.ashr(builder.sub(bits, builder.bitcast(_VECTOR(math.sqrt(0.5)), _BITS)), to_exponent)
    m = builder.bitcast(builder.sub(bits, builder.shl(k, to_exponent)), _VECTOR)
    ratio = builder.fdiv(builder.fsub(m, one), builder.fadd(m, one))
    square, series = builder.fmul(ratio, ratio), _VECTOR(0.0)
    for odd in range(21, 0, -2):
        series = builder.fadd(builder.fmul(series, square), _VECTOR(2 / odd))
    return builder.fadd(builder.fmul(builder.sitofp(k, _VECTOR), _VECTOR(math.log(2))), builder.fmul(ratio, series))


def _array(context: Any, builder: Any, kind: Any, data: Any, shape: list[Any]) -> Any:
    array = context.make_array(kind)(context, builder)
    strides = [cgutils.intp_t(context.get_abi_sizeof(array.data.type.pointee))]
    for length in shape[:0:-1]:
        strides.insert(0, builder.mul(strides[0], length))
    populate_array(array, builder.bitcast(data, array.data.type), shape, strides, strides[-1], meminfo=None)
    return array._getvalue()


@_intrinsic
def as_lanes(_: Any, numbers: Any) -> Any:
    """A view of a contiguous array of floats whose last axis is WIDTH long, without that axis."""
    if numbers != types.Array(types.float64, numbers.ndim, "C"):
        return None
    kind = types.Array(_LANES, numbers.ndim - 1, "C", aligned=False)

    def lower(context: Any, builder: Any, _: Any, values: Any) -> Any:
        array = context.make_array(numbers)(context, builder, values[0])
        return _array(context, builder, kind, array.data, cgutils.unpack_tuple(builder, array.shape)[:-1])

    return kind(numbers), lower


@_intrinsic
def on_stack(_: Any, shape: Any) -> Any:
    """Unset floats of a constant shape, which last until the function returns. Small ones stay in registers."""
    kind, lengths = types.Array(types.float64, len(shape), "C"), [length.literal_value for length in shape]

    def lower(context: Any, builder: Any, *_: Any) -> Any:
        with builder.goto_entry_block():
            data = builder.alloca(ir.ArrayType(_VECTOR, math.ceil(math.prod(lengths) / WIDTH)))
        return _array(context, builder, kind, data, list(map(cgutils.intp_t, lengths)))

    return kind(shape), lower
