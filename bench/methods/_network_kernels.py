"""The compiled layer of `network` and `unet`.

On matrices this narrow, BLAS spends more time on copying than on multiplying. So the sums of one
tile stay in vector registers, which Numba offers only through an intrinsic.
"""

import math
from typing import Any

import numpy as np
from llvmlite import binding, ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, overload

from bench.methods._jit import kernel

_ROWS = 8
# The columns of a tile whose sums still fit in the registers.
_MOST_COLUMNS = 32 if binding.get_host_cpu_features().get("avx512f") else 8


def _fill_tile(out: Any, inputs: Any, step: Any, weights: Any, shape: Any, lanes: Any) -> None:
    """Write `_ROWS` rows and `lanes` columns of a rectified layer, from each array's start."""
    (n_inputs, n_columns), rows, columns = shape, np.arange(_ROWS)[:, None], np.arange(lanes)
    layer = weights[n_columns * np.arange(n_inputs + 1)[:, None] + columns]
    sums = inputs[step * rows + np.arange(n_inputs)] @ layer[:-1] + layer[-1]
    out[n_columns * rows + columns] = np.maximum(sums, 0)


@overload(_fill_tile, prefer_literal=True)
def _compiled(out, inputs, step, weights, shape, lanes):  # type: ignore[no-untyped-def]
    return lambda out, inputs, step, weights, shape, lanes: _vectorised(
        out, inputs, step, weights, shape, lanes
    )


@intrinsic(prefer_literal=True)
def _vectorised(
    typing: Any, out: Any, inputs: Any, step: Any, weights: Any, shape: Any, lanes: Any
) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        def pointer(n: int) -> Any:
            return context.make_array(signature.args[n])(context, builder, arguments[n]).data

        def vector_at(base: Any, row: Any) -> Any:
            place = builder.gep(base, [builder.mul(row, n_columns)])
            return builder.bitcast(place, vector.as_pointer())

        vector, fast = ir.VectorType(ir.FloatType(), lanes.literal_value), ("contract",)
        zeros, first = vector(None), ir.VectorType(ir.IntType(32), vector.count)(None)
        out, inputs, step, weights = pointer(0), pointer(1), arguments[2], pointer(3)
        n_inputs, n_columns = cgutils.unpack_tuple(builder, arguments[4])
        rows = [step.type(row) for row in range(_ROWS)]
        starts = [builder.gep(inputs, [builder.mul(row, step)]) for row in rows]
        bias = builder.load(vector_at(weights, n_inputs), align=4)
        sums = [cgutils.alloca_once_value(builder, bias) for _ in rows]
        with cgutils.for_range(builder, n_inputs) as loop:
            weight = builder.load(vector_at(weights, loop.index), align=4)
            for start, total in zip(starts, sums, strict=True):
                value = builder.load(builder.gep(start, [loop.index]))
                lone = builder.insert_element(zeros, value, rows[0])
                term = builder.fmul(builder.shuffle_vector(lone, lone, first), weight, flags=fast)
                builder.store(builder.fadd(builder.load(total), term, flags=fast), total)
        for row, total in zip(rows, map(builder.load, sums), strict=True):
            rectified = builder.select(builder.fcmp_ordered("<", total, zeros), zeros, total)
            builder.store(rectified, vector_at(out, row), align=4)

    return types.void(out, inputs, step, weights, shape, lanes), generate


@kernel()
def rectified_layer(values: np.ndarray, layer: np.ndarray) -> np.ndarray:
    """Convolve rows of float32 with a layer of taps · inputs × outputs, whose last row is its bias.

    Zeros lie past the ends. A layer with one tap is a dense one.
    """
    (n, width), n_inputs, n_columns = values.shape, len(layer) - 1, layer.shape[1]
    if n_columns % 8 or n_inputs % width:
        raise ValueError("a layer must have whole taps, and a multiple of 8 outputs")
    n_rows, before = n + -n % _ROWS, n_inputs // width // 2 * width
    flat, padded = values.ravel(), np.empty(n_rows * width + n_inputs, dtype=np.float32)
    padded[:before] = padded[before + flat.size :] = 0
    inner = padded[before:]
    for k in range(flat.size):
        inner[k] = flat[k]
    out, weights = np.empty(n_rows * n_columns, dtype=np.float32), layer.ravel()
    lanes, shape = math.gcd(n_columns, _MOST_COLUMNS), (n_inputs, n_columns)
    for row in range(0, n_rows, _ROWS):
        for column in range(0, n_columns, lanes):
            tile, inputs = out[row * n_columns + column :], padded[row * width :]
            # The compiler must know the width of a vector.
            if lanes == 32:
                _fill_tile(tile, inputs, width, weights[column:], shape, 32)
            elif lanes == 16:
                _fill_tile(tile, inputs, width, weights[column:], shape, 16)
            else:
                _fill_tile(tile, inputs, width, weights[column:], shape, 8)
    return out.reshape(n_rows, n_columns)[:n]


@kernel()
def halved(values: np.ndarray) -> np.ndarray:
    """Return the larger of each two rows."""
    out = np.empty((len(values) // 2, values.shape[1]), dtype=np.float32)
    for n in range(len(out)):
        first, second, row = values[2 * n], values[2 * n + 1], out[n]
        for k in range(row.size):
            row[k] = max(first[k], second[k])
    return out


@kernel()
def doubled_beside(values: np.ndarray, skipped: np.ndarray) -> np.ndarray:
    """Return each row of `values` twice, to the left of `skipped`."""
    width = values.shape[1]
    out = np.empty((len(skipped), width + skipped.shape[1]), dtype=np.float32)
    for n in range(len(out)):
        left, right, row = values[n // 2], skipped[n], out[n]
        for k in range(width):
            row[k] = left[k]
        row = row[width:]
        for k in range(right.size):
            row[k] = right[k]
    return out


@kernel()
def rectified_levels(values: np.ndarray, layers: tuple[np.ndarray, ...]) -> np.ndarray:
    """Run a U-Net down and up again, all but its last layer."""
    n_levels = (len(layers) + 1) // 3
    skipped = [rectified_layer(rectified_layer(values, layers[0]), layers[1])]
    for level in range(1, n_levels):
        values = rectified_layer(halved(skipped[-1]), layers[2 * level])
        skipped.append(rectified_layer(values, layers[2 * level + 1]))
    values = skipped.pop()
    for number in range(2 * n_levels, len(layers)):
        values = rectified_layer(doubled_beside(values, skipped.pop()), layers[number])
    return values
