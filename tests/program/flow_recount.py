"""Sends the bits of a replayed run once more, by the definitions, with all rates found anew after
each row of the log."""

import collections
import dataclasses
import math


@dataclasses.dataclass
class Flow:
    site: str
    arrival: float
    width: int = 1
    color: int = 0
    size: float = 0
    sent: float = 0

    @property
    def colors(self):
        return range(self.color, self.color + self.width) if self.color else range(0)


def fixed_peak(mbps):
    return lambda flow, emissions: mbps * flow.width


def shannon_peak(powers, noise, bandwidth, leakage=()):
    """`powers` has the milliwatts by sending and receiving site."""
    shares = [1, *(10 ** (decibels / 10) for decibels in leakage)]

    def peak(flow, emissions):
        heard = sum(powers.get((site, flow.site), 0) * shares[abs(sent - own)]
                    for site, sent in emissions for own in flow.colors
                    if site != flow.site and abs(sent - own) < len(shares))
        sinr = powers[flow.site, flow.site] / (noise + heard / flow.width)
        return bandwidth * flow.width * math.log2(1 + sinr)
    return peak


class FlowRecount:
    """`periods` has the sums of each recorded period, and `ended` each flow that left in one, with
    its time."""

    def __init__(self, log, peak, widths=None):
        self.peak, self.flows, self.now = peak, {}, 0
        self.sums, self.periods, self.ended = collections.Counter(), [], []
        for row in log:
            self.pass_time(float(row["time"]))
            self.take(row["event"], row["user"], row["value"], widths)

    def pass_time(self, now):
        time, self.now = now - self.now, now
        holders = collections.Counter((flow.site, color) for flow in self.flows.values()
                                      for color in flow.colors)
        for flow in self.flows.values() if time > 0 else ():
            self.sums["flow_seconds"] += time
            if flow.color:
                turns = [1 / holders[flow.site, color] if flow.site else 1 for color in flow.colors]
                bits = time * self.peak(flow, holders) * sum(turns) / flow.width
                flow.sent += bits
                self.sums["sent"] += bits

    def take(self, event, user, value, widths):
        flow = self.flows.get(user)
        if event == "arrive":
            self.flows[user] = Flow(value, self.now)
        elif event == "size":
            flow.size = float(value)
            self.sums["offered"] += flow.size
        elif event == "class":
            flow.width = widths[value]
        elif event in ("color", "width"):
            setattr(flow, event, int(value))
        elif event == "move":
            flow.site = value
        elif event == "depart":
            self.depart(self.flows.pop(user))
        elif event == "period":
            self.sums["backlog"] = sum(own.size - own.sent for own in self.flows.values())
            self.periods = [*self.periods, self.sums] if value != "0" else []
            self.ended = self.ended if value != "0" else []
            self.sums = collections.Counter()

    def depart(self, flow):
        """One that leaves with a color must have sent its size, and no more."""
        time = self.now - flow.arrival
        if not flow.color:
            self.sums["abandoned"] += flow.size - flow.sent
            return
        assert math.isclose(flow.sent, flow.size, rel_tol=1e-6, abs_tol=1e-9), flow
        self.ended.append((flow, time))
        self.sums.update(finished=1, flow_time_sum=time, flow_throughput_sum=flow.size / time)
