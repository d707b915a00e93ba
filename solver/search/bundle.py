"""Lets kernels pass a set of arrays as one pointer, and index them as C would.

A named tuple of numpy arrays is handed from call to call word by word, over a hundred here, and each index is checked
for a minus sign. Doing without both cuts the compile time and speeds up the search. No index may be negative.
"""

import operator
from dataclasses import dataclass, fields
from functools import cache
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba.core import cgutils, types
from numba.core.types.misc import CPointer
from numba.core.typing.templates import AttributeTemplate
from numba.extending import (
    NativeValue,
    infer_getattr,
    lower_builtin,
    lower_getattr_generic,
    models,
    register_model,
    type_callable,
    unbox,
)

_WORD = ir.IntType(64)
# It takes a millisecond for a record, and a programme makes thousands of bundles.
_element_type = cache(numba.from_dtype)


@dataclass(eq=False)
class Bundle:
    """Each field is one record, a C-ordered array of one or two dimensions, or a list of bundles of one class."""

    def __post_init__(self) -> None:
        members, words, self._addresses = [], [], []
        for field in fields(self):
            value = getattr(self, field.name)
            if isinstance(value, list):
                element, value = value[0]._numba_type_, np.array([each._address for each in value], np.uint64)
                self._addresses.append(value)
            else:
                element = _element_type(value.dtype)
            members.append((field.name, _Table(element, value.ndim) if value.ndim else element))
            words += [value.__array_interface__["data"][0] if value.ndim else value.base.ctypes.data]
            words += [value.shape[-1] if value.ndim else 0]
        self._words = np.array(words, np.uint64)
        self._address = self._words.ctypes.data
        self._numba_type_ = _BundleType(type(self).__name__, tuple(members))


class _BundleType(types.Type):
    def __init__(self, name: str, members: tuple[tuple[str, Any], ...]) -> None:
        self.members = dict(members)
        super().__init__(name)


class _Table(types.Type):
    """An array's address and the length of its rows."""

    def __init__(self, element: Any, dimensions: int) -> None:
        self.element, self.dimensions = element, dimensions
        super().__init__(f"table({element}, {dimensions})")


register_model(_BundleType)(models.OpaqueModel)


@register_model(_Table)
class _TableModel(models.StructModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: _Table) -> None:
        super().__init__(manager, kind, [("data", CPointer(kind.element)), ("width", types.int64)])


@unbox(_BundleType)  # type: ignore[untyped-decorator]
def _unbox(kind: _BundleType, bundle: Any, call: Any) -> Any:
    address = call.pyapi.object_getattr_string(bundle, "_address")
    pointer = call.pyapi.long_as_voidptr(address)
    call.pyapi.decref(address)
    return NativeValue(pointer)


@infer_getattr
class _Members(AttributeTemplate):  # type: ignore[misc]
    key = _BundleType

    def generic_resolve(self, kind: _BundleType, name: str) -> Any:
        return kind.members.get(name)


@lower_getattr_generic(_BundleType)  # type: ignore[untyped-decorator]
def _member(context: Any, builder: Any, kind: _BundleType, bundle: Any, name: str) -> Any:
    def word(offset: int, of_type: Any) -> Any:
        place = builder.gep(builder.bitcast(bundle, _WORD.as_pointer()), [_WORD(offset)], inbounds=True)
        loaded = builder.load(builder.bitcast(place, of_type.as_pointer()))
        # A bundle's words never change, so the compiler may keep them in registers.
        loaded.set_metadata("invariant.load", builder.module.add_metadata([]))
        return loaded

    member, first = kind.members[name], 2 * list(kind.members).index(name)
    layout = context.get_value_type(member)
    if not isinstance(member, _Table):
        return word(first, layout)
    return cgutils.make_anonymous_struct(builder, [word(first, layout.elements[0]), word(first + 1, _WORD)])


def _indexed(table: Any, index: Any) -> Any:
    """The type of `table[index]`, if that is a table."""
    if not isinstance(table, _Table):
        return None
    is_row = table.dimensions == 2 and isinstance(index, types.Integer)
    return _Table(table.element, 1) if is_row else table.element


type_callable(operator.getitem)(lambda _: lambda table, index: _indexed(table, index))
type_callable(operator.setitem)(lambda _: lambda table, index, value: _indexed(table, index) and types.none)


def _address(context: Any, builder: Any, kinds: Any, values: Any) -> Any:
    (kind, index_kind), (table, index) = kinds[:2], values[:2]
    if isinstance(index_kind, types.Integer):
        indices = [context.cast(builder, index, index_kind, types.int64), _WORD(0)]
    else:
        parts = zip(cgutils.unpack_tuple(builder, index), index_kind, strict=True)
        indices = [context.cast(builder, part, part_kind, types.int64) for part, part_kind in parts]
    offset = indices[0]
    if kind.dimensions == 2:
        offset = builder.add(builder.mul(offset, builder.extract_value(table, 1)), indices[1])
    return builder.gep(builder.extract_value(table, 0), [offset], inbounds=True)


@lower_builtin(operator.getitem, _Table, types.Any)  # type: ignore[untyped-decorator]
def _get(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    address = _address(context, builder, signature.args, values)
    if isinstance(signature.return_type, _Table):
        return builder.insert_value(values[0], address, 0)
    return context.unpack_value(builder, signature.return_type, address)


@lower_builtin(operator.setitem, _Table, types.Any, types.Any)  # type: ignore[untyped-decorator]
def _set(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    element = signature.args[0].element
    value = context.cast(builder, values[2], signature.args[2], element)
    context.pack_value(builder, element, value, _address(context, builder, signature.args, values))
    return context.get_dummy_value()
