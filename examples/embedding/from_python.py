"""from_python.py LIBRARY: calls the solver by ctypes, with lists or with a NumPy array."""
import ctypes
import sys
from array import array
from collections.abc import Sequence

BAD_INPUT = 1


class Solver:
    def __init__(self, library: str) -> None:
        self._library = ctypes.CDLL(library)
        self._library.route_error.restype = ctypes.c_char_p

    def solve(self, distances: Sequence[Sequence[float]], seconds: float = 0) -> tuple[list[int], float]:
        """Returns the stops in their order, and the length. Other Python threads go on meanwhile."""
        n = len(distances)
        flat = array("d")
        for row in distances:
            if len(row) != n:
                raise ValueError(f"a row has {len(row)} distances, not {n}")
            if hasattr(row, "astype"):
                flat.frombytes(row.astype("d").tobytes())
            else:
                flat.extend(row)
        route = (ctypes.c_int * n)()
        length = ctypes.c_double()
        table = (ctypes.c_double * len(flat)).from_buffer(flat)
        status = self._library.route_solve(n, table, ctypes.c_double(seconds), route, ctypes.byref(length))
        if status != 0:
            error = ValueError if status == BAD_INPUT else RuntimeError
            raise error(self._library.route_error().decode(errors="replace"))
        return list(route), length.value


if __name__ == "__main__":
    print(Solver(sys.argv[1]).solve([[0, 9, 1, 9], [9, 0, 9, 2], [9, 3, 0, 9], [4, 9, 9, 0]]))
