from argparse import Namespace

from calcdoc.errors import CalcError, listed, suggestion
from calcdoc.files.reading import bundled, read_text


def run(options: Namespace) -> int:
    starters = {path.stem: path for path in sorted((bundled("templates") / "starters").iterdir())}
    name = (options.kind or "").lower()
    if name not in starters:
        said = f"there is no starter {name}" if name else "say which starter to print"
        raise CalcError(said + (suggestion(name, starters) or f"; use {listed(starters)}"))
    print(read_text(starters[name]), end="")
    return 0
