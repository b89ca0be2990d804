"""Whole scenarios, drawn at random from a `random.Random`."""

from fingerprints import PRESETS

LATE_PENALTY = 1.5
WITH_SITES = ("hex-grid", "clique-stable", "sites", "hex-sites")


def draw_building(draw, folder):
    """Six sites on three floors, with weights in a table of their own."""
    sites = "".join(f"{draw.uniform(0, 9)},{draw.uniform(0, 9)},{i % 3}\n" for i in range(6))
    weights = "".join(f"{site + 1},{draw.randint(1, 3)}\n" for site in range(6))
    return {"model": "sites", "path": folder.write("sites.csv", "x,y,floor\n" + sites), "radius": 7,
            "site_table": folder.write("weights.csv", "site,weight\n" + weights)}


def draw_graph(draw, folder):
    return draw.choice([
        draw_building(draw, folder),
        {"model": "erdos-renyi", "density": draw.choice([0.2, 0.5, 1])},
        {"model": "geometric", "radius": draw.uniform(0.2, 0.5), "wrap": draw.random() < 0.5},
        {"model": "hex-grid", "rows": draw.randint(1, 4), "columns": 4,
         "reuse_distance": draw.randint(1, 3)},
        {"model": "clique-stable", "clique": draw.randint(1, 4), "stable": draw.randint(3, 9)}])


def draw_traffic(draw, graph, folder):
    has_sites = graph["model"] in WITH_SITES
    calls = "".join(f"{0.01 + i / 7},{draw.expovariate(0.5) + 0.01},{i % 9},{i % 7}\n"
                    for i in range(30))
    traffic = draw.choice([
        {"model": "fixed-rate", "users": draw.randint(6, 18), "rate": draw.randint(1, 5)},
        {"model": "reveal", "cluster": draw.randint(1, 2), "users": None if has_sites else 13},
        {"model": "poisson", "rate": draw.uniform(2, 8), "holding": {"mean": draw.uniform(0.3, 2)},
         "profile": draw.choice([None, [2, 0, 1]])},
        {"model": "trace", "path": folder.write("calls.csv", "start,duration,x,y\n" + calls)}])
    if traffic["model"] in ("poisson", "trace") and draw.random() < 0.7:
        if has_sites:
            traffic["dwell"] = {"mean": 0.7}
        elif graph["model"] == "geometric":
            traffic["speed"] = 0.5
    return traffic | {"blocked": draw.choice(["retry", "stay", "leave"])}, has_sites


def draw_scenario(draw, folder):
    graph = draw_graph(draw, folder)
    traffic, has_sites = draw_traffic(draw, graph, folder)
    colorers = [{"name": name, "preset": name, "hold": draw.choice([0, 0, 0.5, 1, 2])}
                for name in draw.sample(PRESETS + ["FCA"] * has_sites, 2)]
    colorers += [{"name": "OPT", "preset": "OPT", "hold": 0}] * (draw.random() < 0.3)
    ends_by_itself = traffic["model"] in ("reveal", "trace")
    return {"graph": graph, "traffic": traffic, "colorers": colorers, "colors": draw.randint(1, 4),
            "periods": None if ends_by_itself else 6, "warmup": draw.choice([0, 1]),
            "replications": 2, "late_penalty": LATE_PENALTY, "seed": draw.randrange(10**6)}


def add_rules(draw, keys):
    """Each kind of rule comes or not, on its own. Colors 1 to 3 stay open, for the widest block."""
    colors = keys["colors"] = draw.randint(5, 10)
    has_sites = keys["graph"]["model"] in WITH_SITES
    rules = {
        "separation": {"same_site": draw.randint(1, 3), "adjacent": draw.randint(1, 2)},
        "barred": draw.sample(range(4, colors + 1), 2),
        "allowed": {site: [1, *draw.sample(range(2, colors + 1), 2)] for site in "13" * has_sites},
        "outages": {"rate": 0.3, "duration": {"mean": draw.uniform(0.2, 2)},
                    "colors": draw.choice([None, [1, 2, 5]]),
                    "scope": draw.choice(["network", "site" if has_sites else "network"])},
        "blocks": "contiguous"}
    keys["spectrum"] = {name: rule for name, rule in rules.items() if draw.random() < 0.6}
    if draw.random() < 0.6:
        keys["traffic"]["classes"] = [{"name": "voice", "share": 2, "width": 1},
                                      {"name": "video", "share": 1, "width": draw.randint(1, 3)}]


def add_values(draw, keys, folder):
    """It comes after the rules. Returns the values, by the name of a class or a site."""
    worth = {"voice": draw.choice([1, 0.25]), "video": draw.choice([0, 3, 4.5])}
    classes = keys["traffic"].get("classes") or [{"name": name, "width": 1} for name in worth]
    keys["traffic"]["classes"] = [own | {"value": worth[own["name"]]} for own in classes]
    if keys["graph"]["model"] in WITH_SITES:
        worth |= {"1": 2, "3": 0.5}
        keys["graph"]["site_table"] = folder.write("values.csv", "site,value\n1,2\n3,0.5\n")
    return worth


def add_radio(draw, keys):
    """Only a grid, a plane and a map have distances."""
    if keys["graph"]["model"] in ("hex-grid", "geometric", "sites"):
        keys["radio"] = {"sinr": draw.choice([3, 9]), "rule": draw.choice(["admit", "audit"]),
                         "shadowing": draw.choice([0, 4]), "leakage": draw.choice([None, [-15]]),
                         "fading": draw.choice(["none", "rayleigh"]), "link_distance": 0.1}
        keys["radio"] |= {"cell_radius": 2} if keys["graph"]["model"] == "sites" else {}


def add_cells(draw, keys):
    """It comes after the rules, and gives a graph with sites masts, antennas and a radio."""
    keys["graph"] = {"model": "hex-sites", "rings": 1, "sectors": draw.choice([2, 3]),
                     "wrap": draw.random() < 0.5, "radius": draw.choice([None, 0, 500])}
    traffic = keys["traffic"]
    if traffic["model"] == "trace":  # its calls have places on another map
        traffic["ignore_columns"], traffic["columns"] = ["x", "y"], {"x": "none", "y": "none"}
    if "dwell" in traffic and draw.random() < 0.7:
        traffic |= {"dwell": None, "speed": 600, "step": 0.25}
    colors = keys["colors"]
    powers = [{"sector": 1, "colors": colors, "power": "off" if colors > 3 else 25},
              {"sector": 2, "colors": 1, "power": 38}, {"sites": [4], "power": 24}]
    keys["radio"] = {
        "sinr": draw.choice([-3, 3]), "rule": draw.choice(["admit", "audit"]), "noise": -110,
        "path_loss": {"model": "uma", "frequency": 2000, "indoor_share": draw.choice([None, 0.3]),
                      "line_of_sight": draw.choice([False, "random"])},
        "antenna": draw.choice([{"model": "parabolic"},
                                {"model": "3gpp", "elements": 4, "tilt": 100}]),
        "shadowing": draw.choice([0, 4, "standard"]), "fading": draw.choice(["none", "rayleigh"]),
        "leakage": draw.choice([None, [-15]]), "load": draw.choice(["users", "users", "full"]),
        "cutoff": draw.choice([None, 700]), "color_powers": draw.choice([None, powers])}


def add_sharing(draw, keys):
    """It comes after the rules and the radio. Each colorer but OPT may become one of sharing's."""
    has_radio = "radio" in keys
    keys["sharing"] = True if has_radio else draw.choice([True, {"adjacent": [0.5, 0.125]}])
    if has_radio:
        keys["radio"]["rule"] = "audit"
        keys["radio"].pop("color_powers", None)
    if "separation" in keys.get("spectrum", {}):
        keys["spectrum"]["separation"] = {"same_site": draw.randint(0, 2),
                                          "adjacent": draw.choice([0, 0, 1])}
    for colorer, name in zip(keys["colorers"][:2], ["LEAST", "LEAST+SEARCH"]):
        if colorer["name"] == "PACK+OVERLOAD" or draw.random() < 0.5:
            colorer |= {"name": name, "preset": name}
    if keys["colorers"][-1]["name"] == "OPT":
        keys["colorers"][-1]["work_limit"] = 2000


def add_wifi(draw, keys):
    """It comes last. A band takes the place of the colors and of the rules that name some."""
    band, struck = draw.choice([({"name": "wifi-2.4", "widths": 20}, [1, 6]),
                                ({"name": "wifi-5", "channels": ["44-64"]}, None),
                                ({"name": "wifi-6", "channels": ["1-13"]}, [5])])
    keys |= {"colors": None, "band": band}
    outages = keys.pop("spectrum", {}).get("outages")
    keys |= {"spectrum": {"outages": outages | {"colors": struck}}} if outages else {}
    if "classes" in keys["traffic"]:
        wide = {"width": 40, "min_width": 20} if "channels" in band else {}
        keys["traffic"]["classes"] = [{"name": "voice", "share": 2}, {"name": "video", **wide}]
    if keys["graph"]["model"] in WITH_SITES:
        keys["throughput"] = {"model": "csma"}
    keys["colorers"] = keys["colorers"][:2]  # OPT chooses no widths
    if draw.random() < 0.5:
        keys["traffic"]["blocked"] = "return"


def draw_with_features(draw, folder):
    """With rules in two of three, and a radio, sectors, sharing or Wi-Fi in some."""
    keys = draw_scenario(draw, folder)
    if draw.random() < 2 / 3:
        add_rules(draw, keys)
    has_cells = keys["graph"]["model"] in WITH_SITES and draw.random() < 0.3
    if has_cells:
        add_cells(draw, keys)
    elif draw.random() < 0.5:
        add_radio(draw, keys)
    if draw.random() < 0.25:
        add_sharing(draw, keys)
    if not has_cells and draw.random() < 0.2:
        add_wifi(draw, keys)
    return keys


def add_queue(draw, keys):
    """It comes after the other features. A queue goes with neither OPT nor a hold."""
    keys["colorers"] = [colorer | {"hold": 0} for colorer in keys["colorers"][:2]]
    keys["traffic"] |= {"blocked": "wait", "patience": draw.choice([None, {"mean": 1}]),
                        "queue_limit": draw.choice([None, 2])}


def add_flows(draw, keys):
    """It comes after the other features, and turns the users into flows that move as they did."""
    kept = {key: value for key, value in keys["traffic"].items()
            if key in ("dwell", "speed", "step", "classes", "profile")}
    size = {"mean": 4, "distribution": draw.choice(["exponential", "deterministic", "pareto"])}
    keys["traffic"] = kept | {"model": "flows", "rate": draw.uniform(2, 8), "size": size,
                              "blocked": draw.choice(["leave", "retry", "return"])}
    keys |= {"periods": 8, "colorers": keys["colorers"][:2],
             "throughput": {"model": "fixed", "mbps": draw.uniform(2, 8)}}
    if "band" in keys:  # whose flows stay at an access point with a fixed channel
        keys["colorers"] = [{"name": name, "preset": name} for name in ("HOSTAPD", "LEAST")]
        keys["graph"] = {"model": "hex-grid", "rows": 2, "columns": 3}
        keys |= {"throughput": {"model": "csma"}, "sharing": True, "spectrum": None, "radio": None}
        keys["traffic"] |= {"dwell": None, "speed": None, "step": None, "classes": None,
                            "size": size | {"mean": 100}}
    elif "radio" in keys and draw.random() < 0.7:
        keys["throughput"] = {"model": "shannon", "bandwidth": 2, "ceiling": 6}
    if draw.random() < 0.4:
        add_queue(draw, keys)


def draw_with_demands(draw, folder):
    """Flows in three of four, and else calls that wait."""
    keys = draw_with_features(draw, folder)
    if "sharing" not in keys and "band" not in keys and draw.random() < 0.3:
        add_sharing(draw, keys)
    if keys["traffic"]["model"] in ("poisson", "trace") and draw.random() < 0.5:
        add_queue(draw, keys)
    else:
        add_flows(draw, keys)
    for colorer in keys["colorers"]:
        if colorer["name"] == "PACK+DEEP" and admits(keys):
            colorer["preset"] = "PACK+CHAIN"
    return keys


def admits(keys):
    return (keys.get("radio") or {}).get("rule") == "admit"
