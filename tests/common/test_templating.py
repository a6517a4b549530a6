import numpy as np

from vaxalloc.audit.declarations import Check
from vaxalloc.audit.verdicts import judge
from vaxalloc.common.templating import count


def test_prose_and_checks_count_a_tie_alike():
    leads = {"clear": 0.3, "tied": 0.1 + 0.2 - 0.3, "behind": -0.3}
    values = np.array(list(leads.values()))
    assert count(values, 0) == count(-values, below=0) == "1 of 3"
    assert judge(Check(measure="lead", rule="holds", cases="most"), leads).shown == "1 of 3"
