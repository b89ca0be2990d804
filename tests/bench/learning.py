"""The speed of MDP and of the PettingZoo environment, and how far our colorers are from MDP."""

import json

from measure import show, show_ratio


def grid(rows, columns, colors, erlangs, **traffic):
    return {"colors": colors, "traffic": {"model": "poisson", "erlangs": erlangs, **traffic},
            "graph": {"model": "hex-grid", "rows": rows, "columns": columns, "reuse_distance": 2}}


def mdp(bench):
    """A path of four sites has 8 stable sets, so k colors give C(k + 7, 7) states."""
    moving = {"preset": "MDP", "changes": True}
    for what, keys, colorer in [
            ("path of 4, 21 colors: 1,184,040 states", grid(1, 4, 21, 9), "MDP"),
            ("the same with hand-offs", grid(1, 4, 21, 9, dwell={"mean": 1}), "MDP"),
            ("path of 4, 47 colors, with changes: 1,152,676 states", grid(1, 4, 47, 20), moving)]:
        cost = bench.once(bench.study(keys | {"periods": 1, "colorers": [colorer]}))
        show(f"MDP, {what}, s", cost.seconds, at_most=60, detail=f"{cost.mebibytes:.0f} MiB")


def distance_from_mdp(bench):
    classes = [{"share": 3, "value": 1}, {"share": 1, "value": 5}]
    colorers = ["MDP", "FF", "PACK", "BORROW", {"name": "moving", "preset": "MDP", "changes": True},
                "PACK+CHAIN", "BORROW+SHIFT"]
    for what, keys in [("path of 4, 3 colors, 1.5 Erl", grid(1, 4, 3, 1.5)),
                       ("path of 4, 12 colors, 3 Erl", grid(1, 4, 12, 3)),
                       ("2 x 3 cells, 6 colors, 0.6 Erl", grid(2, 3, 6, 0.6)),
                       ("2 x 3 cells, 6 colors, 2 Erl", grid(2, 3, 6, 2)),
                       ("the same, 1 Erl, hand-offs", grid(2, 3, 6, 1, dwell={"mean": 1})),
                       ("the same, 2 Erl, values", grid(2, 3, 6, 2, classes=classes))]:
        keys["traffic"].setdefault("classes", [{"value": 2}])  # so that the summary has `loss`
        bench.once(bench.study(keys | {"warmup": 10, "periods": 50000, "replications": 20,
                                       "colorers": colorers}, threads=2))
        summary = bench.once(bench.program("chromasim", "summary", "out.h5", "--format", "json"))
        print(f"{what}:", *(f"{row['colorer']} {100 * (row['exact_loss'] or row['loss']):.2f}"
                            f" ± {100 * (row['loss_high'] - row['loss']):.2f};"
                            for row in json.loads(summary.output)))


def site_agents(bench):
    lines = bench.once(bench.script("site_agents.py")).output.splitlines()[-3:]
    for size, line in zip(("small", "medium", "large"), lines):
        peer, by_stations, by_agents = map(float, line.split())
        show_ratio(f"Steps a second, ours / mobile-env's {size}: as many stations", by_stations,
                   peer, at_least=100)
        show_ratio("  as many agents", by_agents, peer, at_least=100)
