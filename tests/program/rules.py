"""The spectrum rules as the manual defines them, to judge replayed events by."""


class Rules:
    def __init__(self, colors, spectrum=None, classes=(), separations=None, sharing=None):
        """`separations` maps pairs of sites, in either order, to what a file asks of them."""
        spectrum = spectrum or {}
        self.open = set(range(1, colors + 1)) - set(spectrum.get("barred", []))
        self.allowed = spectrum.get("allowed", {})
        self.least = 0 if sharing else 1
        self.shares = [1, *sharing["adjacent"]] if isinstance(sharing, dict) else [1]
        self.separation = (dict.fromkeys(["same_site", "adjacent"], self.least)
                           | spectrum.get("separation", {}))
        self.separations = separations or {}
        self.aligned = spectrum.get("blocks", "aligned") == "aligned"
        self.widths = {own["name"]: own["width"] for own in classes or ()}
        self.struck = set()

    def block(self, user, color=None):
        lowest = color or user.color
        return range(lowest, lowest + self.widths.get(user.kind, 1)) if lowest else range(0)

    def is_struck(self, color, site):
        return (color, "") in self.struck or (color, site) in self.struck

    def distance(self, one, other):
        within = one.site == other.site != ""
        return max(self.separation["same_site" if within else "adjacent"],
                   self.separations.get((one.site, other.site), self.least),
                   self.separations.get((other.site, one.site), self.least))

    def cost(self, user, color, neighbors):
        """Under sharing, with links of weight 1."""
        own = self.block(user, color)
        gaps = [min(abs(held - near) for held in own for near in self.block(other))
                for other in neighbors if other.color > 0]
        return sum(self.shares[gap] for gap in gaps if gap < len(self.shares))

    def permits(self, user, color, neighbors):
        own = self.block(user, color)
        usable = self.open & set(self.allowed.get(user.site, self.open))
        return ((not self.aligned or (color - 1) % len(own) == 0)
                and all(held in usable and not self.is_struck(held, user.site) for held in own)
                and all(abs(held - near) >= self.distance(user, other)
                        for other in neighbors for near in self.block(other) for held in own))

    def free_colors(self, user, neighbors):
        return [color for color in sorted(self.open) if self.permits(user, color, neighbors)]
