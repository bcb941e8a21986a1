"""Numbers for headings and steps, in one sequence so that no two are alike."""

from calcdoc.errors import CalcError

MAX_LEVEL = 3


class Numbering:
    def __init__(self) -> None:
        self._headings: list[int] = []
        self._count = 0
        """The steps so far under the innermost heading."""

    def peek(self) -> str:
        """The number of the next step, which is taken only once the step has worked."""
        return ".".join(map(str, [*self._headings, self._count + 1]))

    def take(self) -> str:
        number = self.peek()
        self._count += 1
        return number

    def heading(self, level: int) -> str:
        if not 1 <= level <= MAX_LEVEL:
            raise CalcError(f"headings have levels 1 to {MAX_LEVEL}")
        path = [*self._headings, self._count][:level]
        path[-1] += 1
        self._headings, self._count = path, 0
        return ".".join(map(str, path))
