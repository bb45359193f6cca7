"""The rules as clauses for a SAT solver: a judge that shares no code with the package."""

from itertools import islice

from pysat.card import CardEnc
from pysat.formula import IDPool
from pysat.solvers import Solver


def solutions(size, circles, givens=(), limit=2):
    """Up to `limit` solutions, as flat tuples. With no circles it is a plain Latin square."""
    pool, lines, digits = IDPool(), range(size), range(1, size + 1)
    holds = {(cell, d): pool.id((cell, d)) for cell in range(size * size) for d in digits}
    groups = [[holds[cell, d] for d in digits] for cell in range(size * size)]
    groups += [[holds[r * size + c, d] for c in lines] for r in lines for d in digits]
    groups += [[holds[r * size + c, d] for r in lines] for c in lines for d in digits]
    with Solver(name="cadical153") as solver:
        for group in groups:
            solver.append_formula(CardEnc.equals(group, 1, vpool=pool, encoding=0).clauses)
        for d in digits:
            circled = [holds[cell, d] for cell, ring in enumerate(circles) if ring]
            used = pool.id(("used", d))
            solver.append_formula([[-literal, used] for literal in circled])
            exact = CardEnc.equals(circled, d, vpool=pool).clauses if d <= len(circled) else [[]]
            solver.append_formula([[-used, *clause] for clause in exact])
        solver.append_formula([[holds[cell, d]] for cell, d in enumerate(givens) if d])
        return list(islice(_models(solver, holds), limit))


def _models(solver, holds):
    while solver.solve():
        true = set(solver.get_model())
        chosen = [key for key, literal in holds.items() if literal in true]
        yield tuple(d for _, d in chosen)
        solver.add_clause([-holds[key] for key in chosen])
