"""Work that grows faster than its input must be metered, or an answer could hang a worker."""

import pytest

from grader.algebra.build import substitute
from grader.algebra.work import OutOfWork, allowance
from grader.syntax.parser import parse
from grader.syntax.tree import ONE


@pytest.mark.parametrize("text", ["int(x, x)", "int(x, x, 0, 1)"])
def test_substituting_under_an_integral_pays_for_every_value(text):
    values = {"x": ONE} | {f"a_{n}": ONE for n in range(500)}
    with pytest.raises(OutOfWork), allowance(500):
        substitute(parse(text), values)
