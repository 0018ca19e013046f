"""ζ = z_s/h0 of the elastic cracked section, for a chart of our own: the book's is lost."""

import math

from tasks.engine.quantity import Source

CHART = Source("график ζ в справочных таблицах: упругое сечение с трещиной", rebuilt=True)
CHART_STEEL, CHART_OVERHANGS = 0.6, 1.0
"""The largest μ_s·α_s1 and γ that the chart shows."""


def depth_ratio(mu_alpha: float, gamma: float, delta: float) -> float:
    """x/h0, for overhangs of area γ·b·h0 and depth δ·h0. Compression steel is left out."""
    width = 1 + gamma / delta if delta else 1.0
    steel = mu_alpha / width
    xi = math.sqrt(steel**2 + 2 * steel) - steel
    if xi <= delta or not gamma:
        return xi
    z = mu_alpha + gamma
    return math.sqrt(z**2 + 2 * mu_alpha + gamma * delta) - z


def lever_ratio(mu_alpha: float, gamma: float, delta: float) -> float:
    xi = depth_ratio(mu_alpha, gamma, delta)
    if xi <= delta or not gamma:
        return 1 - xi / 3
    inertia = xi**3 / 3 + gamma * (delta**2 / 12 + (xi - delta / 2) ** 2) + mu_alpha * (1 - xi) ** 2
    return inertia / (mu_alpha * (1 - xi))
