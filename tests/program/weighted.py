"""Small weighted networks under sharing, which brute force can solve."""

import itertools


class WeightedNetwork:
    """Drawn at random, with one user at each site. A plan is a tuple of colors, with 0 for none."""

    def __init__(self, draw, with_rules):
        self.size, self.colors = draw.randint(4, 6), draw.randint(2, 4)
        self.shares = [1, *draw.choice([[], [0.5], [0.25, 0.125]])]
        separations = [0, 0, 0, 1, 2] if with_rules else [0]
        self.links = {(a, b): (round(10**draw.uniform(-2, 1), 3), draw.choice(separations))
                      for a, b in itertools.combinations(range(self.size), 2)
                      if b == a + 1 or draw.random() < 0.6}
        self.barred = draw.sample(range(1, self.colors + 1), with_rules and self.colors > 2)

    def keys(self, folder):
        lines = "".join(f"{a + 1},{b + 1},{weight},{separation}\n"
                        for (a, b), (weight, separation) in self.links.items())
        path = folder.write("links.csv", "source,target,weight,separation\n" + lines)
        return {"colors": self.colors, "periods": None,
                "graph": {"model": "file", "path": path, "weights": True, "separations": True},
                "sharing": {"adjacent": self.shares[1:]} if self.shares[1:] else True,
                "spectrum": {"barred": self.barred} if self.barred else None}

    def gaps(self, plan):
        return [(abs(plan[a] - plan[b]), *link) for (a, b), link in self.links.items()
                if plan[a] and plan[b]]

    def cost(self, plan):
        return sum(weight * self.shares[gap] for gap, weight, _ in self.gaps(plan)
                   if gap < len(self.shares))

    def violations(self, plan):
        return (sum(gap < separation for gap, _, separation in self.gaps(plan))
                + sum(color in self.barred for color in plan))

    def plans(self, lowest=1):
        return itertools.product(range(lowest, self.colors + 1), repeat=self.size)


def turan_conflicts(users, colors):
    """The fewest pairs of a clique that share a color: those of classes of equal size."""
    sizes = [users // colors + (color < users % colors) for color in range(colors)]
    return sum(size * (size - 1) // 2 for size in sizes)
