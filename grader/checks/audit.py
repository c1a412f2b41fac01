"""Faults that an author should hear of before any student meets them."""

from grader.checks.comparison import Comparison, ComparisonError
from grader.checks.judge import prepare
from grader.checks.setting import Setting, author_texts
from grader.checks.wording import listed, quoted
from grader.syntax.errors import ReadError
from grader.syntax.tree import Apply, Node, free_symbols, walk

#: The checks whose texts are not formulas in the problem's symbols.
_WITHOUT_SYMBOLS = ("quantity", "choice")


def reference_faults(comparison: Comparison) -> list[ComparisonError]:
    """The ways in which a reference fails its own equation, conditions or form."""
    try:
        return prepare(comparison).faults()
    except ComparisonError as error:
        return [error]
    except ReadError as error:
        return [ComparisonError(error.message, ("reference",))]


def all_faults(comparison: Comparison) -> list[ComparisonError]:
    """Those of `reference_faults`, with undeclared symbols and dimensions that do not fit."""
    from grader.algebra.dimensions import misfit, unit_faults

    faults = reference_faults(comparison)
    for name, message in unit_faults(comparison.symbols):
        faults.append(ComparisonError(message, ("symbols", name, "unit")))
    if comparison.check in _WITHOUT_SYMBOLS or not comparison.symbols:
        return faults
    try:
        setting = Setting(comparison)
        trees = {
            path: setting.read(text, path, drop_label=path[0] in ("reference", "also")).tree
            for path, text in author_texts(comparison).items()
        }
    except ComparisonError:
        return faults  # It is among them already.
    for path, tree in trees.items():
        if undeclared := _names(tree) - setting.scope.declared.keys() - setting.scope.arguments:
            message = f'{listed(undeclared)}: not declared. Add to "symbols", or check the spelling'
            faults.append(ComparisonError(message, path))
        elif found := misfit(
            setting.read(author_texts(comparison)[path], path).tree, setting.scope
        ):
            faults.append(
                ComparisonError(f"the dimensions of {quoted(found.term)} do not fit", path)
            )
    return faults


def _names(tree: Node) -> frozenset[str]:
    functions = {n.name for n in walk(tree) if isinstance(n, Apply) and not n.name.endswith("_")}
    return free_symbols(tree) | functions
