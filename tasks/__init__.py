"""The calculation core and the marking. The names exported here are the public interface."""

from tasks.authoring.building import build_exercise
from tasks.authoring.checking import (
    FailedDraws,
    FileCheck,
    OutcomeCount,
    SensitiveValue,
    ValueRange,
    check_exercise_file,
)
from tasks.authoring.document import (
    ExerciseFile,
    FileGiven,
    FilePicture,
    FileRule,
    FileSlip,
    FileStep,
    FileTable,
)
from tasks.authoring.editions import EDITIONS
from tasks.authoring.faults import ExerciseFileError, Fault
from tasks.authoring.formulas.parser import parse_formula
from tasks.authoring.formulas.tree import Call as FormulaCall
from tasks.authoring.formulas.tree import Constant as FormulaConstant
from tasks.authoring.formulas.tree import FormulaError, formula_text
from tasks.authoring.formulas.tree import Name as FormulaName
from tasks.authoring.formulas.vocabulary import FORMULA_FUNCTIONS, FormulaFunction
from tasks.authoring.opening import example_exercise_files, exercise_file_from, read_exercise_file
from tasks.authoring.pasting import PastedRows, read_pasted_rows
from tasks.authoring.pictures import picture_content, picture_file
from tasks.authoring.preview import FilePreview, PreviewRow, preview_exercise_file
from tasks.authoring.report import range_text
from tasks.authoring.writing import write_exercise_file
from tasks.catalog import book_methods, exercise, exercises, reference_material, slip_title
from tasks.dealing import seeded_variant, variant
from tasks.editions.own_values import (
    MATERIAL_TABLES,
    Materials,
    MaterialTable,
    MaterialTables,
    exercise_with_materials,
    given_keeping_materials,
    given_with_materials,
    has_other_materials,
)
from tasks.engine.boxes import FlowBranch, FlowStep
from tasks.engine.exercise import Exercise
from tasks.engine.inputs import MATERIALS_KEY, Given, Input, Number, Option, stated_values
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
from tasks.variants.aiming import (
    MainBranch,
    aimed_variant,
    main_branches,
    missed_branch,
    slip_can_show,
)
from tasks.variants.review import Review, review_variant

__all__ = [
    "EDITIONS",
    "FORMULA_FUNCTIONS",
    "MATERIALS_KEY",
    "MATERIAL_TABLES",
    "RULES_VERSION",
    "AcceptedRange",
    "Exercise",
    "ExerciseFile",
    "ExerciseFileError",
    "FailedDraws",
    "Fault",
    "Figure",
    "FileCheck",
    "FileGiven",
    "FilePicture",
    "FilePreview",
    "FileRule",
    "FileSlip",
    "FileStep",
    "FileTable",
    "FlowBranch",
    "FlowStep",
    "FormulaCall",
    "FormulaConstant",
    "FormulaError",
    "FormulaFunction",
    "FormulaName",
    "FreshQuestion",
    "Given",
    "GivenRow",
    "Input",
    "InputError",
    "Line",
    "MainBranch",
    "MaterialTable",
    "MaterialTables",
    "Materials",
    "Number",
    "Option",
    "OutcomeCount",
    "PastedRows",
    "PreviewRow",
    "Protocol",
    "Quantity",
    "Review",
    "Rules",
    "SearchedStep",
    "SensitiveValue",
    "Slip",
    "Solution",
    "SolutionLine",
    "Table",
    "TaskSheet",
    "UnreadableError",
    "ValueRange",
    "accepted_ranges",
    "aimed_variant",
    "book_methods",
    "build_exercise",
    "check_exercise_file",
    "copied_from",
    "decimal_text",
    "example_exercise_files",
    "exercise",
    "exercise_file_from",
    "exercise_with_materials",
    "exercises",
    "find_error",
    "flow_chart",
    "formula_text",
    "fresh_question",
    "given_keeping_materials",
    "given_with_materials",
    "has_other_materials",
    "main_branches",
    "mark",
    "missed_branch",
    "number_text",
    "parse_formula",
    "picture_content",
    "picture_file",
    "preview_exercise_file",
    "range_text",
    "read_exercise_file",
    "read_given",
    "read_number",
    "read_number_in",
    "read_pasted_rows",
    "read_steps",
    "read_talon",
    "reference_material",
    "review_variant",
    "seeded_variant",
    "slip_can_show",
    "slip_title",
    "solve",
    "stated_values",
    "steps_behind",
    "task_sheet",
    "variant",
    "write_exercise_file",
]
