"""The few functions of the C interface that a comparison needs. Handles last until the exit."""

import ctypes
from ctypes import byref, c_char_p, c_double, c_int32, c_int64, c_size_t, c_void_p
from pathlib import Path

AS_WRITTEN = -1
AFFINE = 1
COUNT = 7
INTERNAL = 15


class Refusal(Exception):
    """The library's message."""


class Library:
    def __init__(self, path: Path) -> None:
        self.library = ctypes.CDLL(str(path))
        self.library.projdeg_last_error.restype = c_char_p
        self.options = self.handle("options_new")
        self.call("options_set_seed", self.options, c_int64(1))
        self.call("options_set_threads", self.options, c_int32(1))
        self.call("options_set_timeout", self.options, c_double(120))

    def call(self, name: str, *arguments: object) -> None:
        status = getattr(self.library, f"projdeg_{name}")(*arguments)
        if status != 0:
            message = self.library.projdeg_last_error().decode()
            raise RuntimeError(message) if status == INTERNAL else Refusal(message)

    def handle(self, name: str, *arguments: object) -> c_void_p:
        handle = c_void_p()
        self.call(name, *arguments, byref(handle))
        return handle

    def read(self, text: str) -> c_void_p:
        """The ideal of a file, in affine space."""
        contents = text.encode()
        ring = (None, c_int64(AS_WRITTEN), c_int32(AFFINE))
        return self.handle("ideal_read", contents, c_size_t(len(contents)), *ring, self.options)

    def parse(self, ring: c_void_p, polynomials: list[str]) -> c_void_p:
        texts = (c_char_p * len(polynomials))(*(text.encode() for text in polynomials))
        return self.handle("ideal_parse", ring, texts, c_size_t(len(texts)), self.options)

    def characteristic(self, ring: c_void_p) -> int:
        characteristic = c_int64()
        self.call("ring_characteristic", ring, byref(characteristic))
        return characteristic.value

    def names(self, ring: c_void_p, kind: str) -> list[str]:
        """`kind` is "variable" or "parameter"."""
        count, name, names = c_size_t(), c_char_p(), []
        self.call(f"ring_{kind}_count", ring, byref(count))
        for position in range(count.value):
            self.call(f"ring_{kind}", ring, c_size_t(position), byref(name))
            names.append((name.value or b"").decode())
        return names

    def length(self, first: c_void_p, second: c_void_p) -> int | None:
        """The length of the quotient by the sum of two ideals, or `None` if it is infinite."""
        both = self.handle("ideal_inside", first, second)
        try:
            result = self.handle("compute", both, c_int32(COUNT), self.options)
        except Refusal as refusal:
            if "infinitely many" in str(refusal):
                return None
            raise
        length = c_int64()
        self.call("result_coefficient", result, c_size_t(0), byref(length))
        return length.value
