"""Realistic values for the generators."""

from tasks.engine.dice import Dice
from tasks.engine.inputs import Given


def random_factors(dice: Dice) -> Given:
    return {
        "m_b2": dice.pick((0.85, 0.9, 0.9, 1)),
        "m_b8": dice.pick((0.7, 0.85, 0.9, 0.95, 1, 1)),
        "m_b12": 0.9,
    }
