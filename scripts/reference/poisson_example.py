"""The paper's example with Poisson degrees, for which x0(s) = x1(s) = exp(mean (s - 1))."""

import numpy as np
from scipy import optimize, stats

MEANS = {"resource": 3, "tag": 10, "user": 6}
DEGREES = [0, 1, 10, 16, 32, 48, 100, 150]
KEPT_SHARES = [0.01, 0.05, 0.2, 0.5, 1]


def probability(degree):
    """A resource with n taggings has a Poisson number of neighbours, with n times the mean of one."""
    n = np.arange(200)
    given_n = stats.poisson.pmf(degree, n * (MEANS["user"] + MEANS["tag"]))
    return float(f"{stats.poisson.pmf(n, MEANS['resource']) @ given_n:.12g}")


def giant_cluster(rule, kept):
    """Each kind's share in the giant cluster, when the share `kept` of the resources is left."""
    means = np.array(list(MEANS.values()))
    present = np.array([kept if kind == "resource" else 1 for kind in MEANS])

    def of_others(values):
        return np.roll(values, 1) * np.roll(values, 2)

    # The chance that a vertex which is present leads nowhere. From 0 it rises to the least solution.
    u = np.zeros(3)
    for _ in range(10_000):
        if rule == "vertex":
            dead_end = of_others(1 - present + present * u)
        else:
            dead_end = 1 - of_others(present) * (1 - of_others(u))
        u = np.exp(means * (dead_end - 1))
    return dict(zip(MEANS, (present * (1 - u)).round(9).tolist()))


def threshold(rule):
    """The kept share at which a cluster's branching matrix has the largest eigenvalue 1, if any."""
    means = np.array(list(MEANS.values()))

    def growth(kept):
        present = np.array([kept if kind == "resource" else 1 for kind in MEANS])
        reached = present if rule == "vertex" else (present.prod() / present)[:, None]
        return np.linalg.eigvals(means[:, None] * reached * (1 - np.eye(3))).real.max() - 1

    return None if growth(1e-12) > 0 else round(optimize.brentq(growth, 1e-12, 1, xtol=1e-14), 10)


def poisson_values():
    rules = ["vertex", "tagging"]
    return {
        "means": MEANS,
        "resourceViaUserTagPmf": [[degree, probability(degree)] for degree in DEGREES],
        "resourcePercolation": {
            rule: [{"kept": kept, **giant_cluster(rule, kept)} for kept in KEPT_SHARES]
            for rule in rules
        },
        "threshold": {rule: threshold(rule) for rule in rules},
    }
