"""The large-scale calibration of 3GPP TR 38.901, 7.8.1, in vectorised NumPy.

It shares no code with the product. The tests take it as a reference, and a benchmark as a peer.
"""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Setting:
    model: str
    gigahertz: float

    @property
    def is_macro(self):
        return self.model == "uma"

    @property
    def spacing(self):
        return 500 if self.is_macro else 200

    @property
    def power(self):
        return 35 if self.gigahertz > 6 else {"uma": 49, "umi": 44}[self.model]

    @property
    def noise(self):
        """With a noise figure of 9 dB, on 20 or 100 MHz."""
        return -85 if self.gigahertz > 6 else -92

    def keys(self):
        """The same as the product's `graph` and `radio`."""
        return {"graph": {"model": "hex-sites", "rings": 2, "spacing": self.spacing, "sectors": 3,
                          "wrap": True},
                "radio": {"power": self.power, "noise": self.noise, "shadowing": "standard",
                          "path_loss": {"model": self.model, "frequency": 1000 * self.gigahertz,
                                        "line_of_sight": "random", "indoor_share": 0.8},
                          "antenna": {"model": "3gpp", "elements": 10, "tilt": 102},
                          "attach": "strongest", "load": "full"}}


SETTINGS = {"UMa-6GHz": Setting("uma", 6), "UMa-30GHz": Setting("uma", 30),
            "UMi-6GHz": Setting("umi", 6), "UMi-30GHz": Setting("umi", 30)}

# Places are complex numbers, in units of the spacing.
TURN = np.exp(1j * np.pi / 3)
MASTS = np.array([i + j * TURN for i in range(-2, 3) for j in range(-2, 3) if abs(i + j) <= 2])
IMAGES = np.append(0, (3 + 2 * TURN) * TURN ** np.arange(6))


def draw_places(setting, count, random):
    """Uniform over the hexagons of the masts, but not next to a mast."""
    nearest = (35 if setting.is_macro else 10) / setting.spacing
    tried = 2 * count + 100
    offsets = random.uniform(-0.5, 0.5, tried) + 1j * random.uniform(-0.58, 0.58, tried)
    inside = (abs((offsets[:, None] / TURN ** np.arange(3)).real) <= 0.5).all(axis=1)
    return offsets[inside & (abs(offsets) >= nearest)][:count] + random.choice(MASTS, count)


def nearest_steps(places):
    """By user and mast: x and y of the step from the mast's nearest image."""
    best_x = best_y = least = None
    for image in IMAGES:
        x = places.real[:, None] - (MASTS + image).real
        y = places.imag[:, None] - (MASTS + image).imag
        squared = x * x + y * y
        if least is None:
            best_x, best_y, least = x, y, squared
        else:
            nearer = squared < least
            best_x, best_y = np.where(nearer, x, best_x), np.where(nearer, y, best_y)
            least = np.minimum(least, squared)
    return best_x, best_y


def path_loss(setting, ground, height, in_sight):
    mast, log_f = 25 if setting.is_macro else 10, np.log10(setting.gigahertz)
    log_d = 0.5 * np.log10(ground ** 2 + (mast - height) ** 2)
    knee = 4 * (mast - 1) * (height - 1) * setting.gigahertz / 0.299792458
    log_knee = np.log10(knee ** 2 + (mast - height) ** 2)
    if setting.is_macro:
        clear = 28 + 20 * log_f + np.where(ground <= knee, 22 * log_d, 40 * log_d - 9 * log_knee)
        hidden = 13.54 + 20 * log_f - 0.6 * (height - 1.5) + 39.08 * log_d
    else:
        clear = 32.4 + 20 * log_f + np.where(ground <= knee, 21 * log_d,
                                             40 * log_d - 9.5 * log_knee)
        hidden = 22.4 + 21.3 * log_f - 0.3 * (height - 1.5) + 35.3 * log_d
    return np.where(in_sight, clear, np.maximum(clear, hidden))


def chance_of_sight(setting, outdoors, height):
    far = np.maximum(outdoors, 18)
    chance = 18 / far + (1 - 18 / far) * np.exp(-far / (63 if setting.is_macro else 36))
    if setting.is_macro:
        lift = 1.25 * (np.maximum(height - 13, 0) / 10) ** 1.5
        chance *= 1 + lift * (far * far * far / 1e6) * np.exp(-far / 150)
    return chance


def wall_loss(setting, depth, random):
    f, is_dense = setting.gigahertz, random.random(depth.shape) < 0.5
    share, glass = np.where(is_dense, 0.7, 0.3), np.where(is_dense, 23 + 0.3 * f, 2 + 0.2 * f)
    passed = share * 10 ** (-glass / 10) + (1 - share) * 10 ** (-(5 + 4 * f) / 10)
    spread = np.where(is_dense, 6.5, 4.4) * random.standard_normal(depth.shape)
    return 5 - 10 * np.log10(passed) + 0.5 * depth + spread


def antenna_gain(x, y, ground, drop):
    """By user, mast and sector, in dBi. The sectors face three of the neighboring masts."""
    zenith = np.degrees(np.arctan2(ground, -drop))
    half_phase = np.pi / 2 * (-drop / np.hypot(ground, drop) - np.cos(np.radians(102)))
    array = 10 * np.log10((np.sin(10 * half_phase) / np.sin(half_phase)) ** 2 / 10)
    vertical = np.minimum(12 * ((zenith - 90) / 65) ** 2, 30)
    off_axis = np.degrees(np.arctan2(y, x))[:, :, None] - np.array([0, 120, 240])
    off_axis -= 360 * np.rint(off_axis / 360)
    horizontal = np.minimum(12 / 65 ** 2 * off_axis * off_axis, 30)
    return (8 + array)[:, :, None] - np.minimum(vertical[:, :, None] + horizontal, 30)


def draw_gains(setting, count, random):
    """By user and sector, in dB."""
    x, y = (setting.spacing * own for own in nearest_steps(draw_places(setting, count, random)))
    ground = np.sqrt(x * x + y * y)
    indoors = random.random((count, 1)) < 0.8
    floor = random.integers(0, random.integers(4, 9, (count, 1)))
    height = 1.5 + 3 * floor * indoors
    depth = random.uniform(0, 25, (count, 2)).min(axis=1, keepdims=True) * indoors
    in_sight = random.random(ground.shape) < chance_of_sight(setting, ground - depth, height)
    deviation = np.where(indoors, 7, np.where(in_sight, 4, 6 if setting.is_macro else 7.82))
    loss = path_loss(setting, ground, height, in_sight)
    loss += indoors * wall_loss(setting, depth, random)
    loss += deviation * random.standard_normal(ground.shape)
    drop = (25 if setting.is_macro else 10) - height
    return (antenna_gain(x, y, ground, drop) - loss[:, :, None]).reshape(count, -1)


def draw_users(setting, count, random):
    """The coupling loss, the SINR and the SIR of that many users, in dB."""
    gain = draw_gains(setting, count, random)
    best = gain.max(axis=1)
    others = np.exp((gain - best[:, None]) * (np.log(10) / 10)).sum(axis=1) - 1
    noise = 10 ** ((setting.noise - setting.power - best) / 10)
    return -best, -10 * np.log10(others + noise), -10 * np.log10(others)
