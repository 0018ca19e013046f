"""The calculation core and the marking. The names exported here are the public interface."""

from tasks.catalog import book_methods, exercise, exercises, reference_material, slip_title
from tasks.engine.exercise import Exercise
from tasks.engine.flow import FlowBranch, FlowStep
from tasks.engine.inputs import Given, Input, Number, Option
from tasks.engine.material import Figure, Table
from tasks.engine.named_units import read_number_in
from tasks.engine.notation import decimal_text, number_text
from tasks.engine.quantity import Quantity, Slip
from tasks.engine.reading import read_number
from tasks.engine.solution import Solution, SolutionLine
from tasks.engine.task_sheet import GivenRow, TaskSheet
from tasks.errors import InputError, UnreadableError
from tasks.marking.copying import copied_from
from tasks.marking.error_search import SearchedStep, find_error, read_steps, steps_behind
from tasks.marking.marker import mark, read_talon
from tasks.marking.protocol import RULES_VERSION, Line, Protocol, Rules
from tasks.marking.ranges import AcceptedRange, accepted_ranges
from tasks.questions.making import FreshQuestion, fresh_question
from tasks.solving import flow_chart, read_given, solve, task_sheet
from tasks.variants.aiming import MainBranch, aimed_variant, main_branches, slip_can_show
from tasks.variants.generation import seeded_variant, variant
from tasks.variants.review import Review, review_variant

__all__ = [
    "RULES_VERSION",
    "AcceptedRange",
    "Exercise",
    "Figure",
    "FlowBranch",
    "FlowStep",
    "FreshQuestion",
    "Given",
    "GivenRow",
    "Input",
    "InputError",
    "Line",
    "MainBranch",
    "Number",
    "Option",
    "Protocol",
    "Quantity",
    "Review",
    "Rules",
    "SearchedStep",
    "Slip",
    "Solution",
    "SolutionLine",
    "Table",
    "TaskSheet",
    "UnreadableError",
    "accepted_ranges",
    "aimed_variant",
    "book_methods",
    "copied_from",
    "decimal_text",
    "exercise",
    "exercises",
    "find_error",
    "flow_chart",
    "fresh_question",
    "main_branches",
    "mark",
    "number_text",
    "read_given",
    "read_number",
    "read_number_in",
    "read_steps",
    "read_talon",
    "reference_material",
    "review_variant",
    "seeded_variant",
    "slip_can_show",
    "slip_title",
    "solve",
    "steps_behind",
    "task_sheet",
    "variant",
]
