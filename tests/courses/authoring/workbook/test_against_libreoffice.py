"""The command's file, given other numbers, answers as LibreOffice does for the same book."""

import io
import json
import subprocess
import sys
import tomllib
from random import Random

import pytest
from django.core.management import call_command
from openpyxl import load_workbook

from tests.support.calculations import CALCULATIONS, computed

pytestmark = pytest.mark.slow

CHANGES = 50
VERDICTS = {"нужна": True, "не нужна": False, "да": True, "нет": False, "увеличить h": None}
VERDICTS["нет корня"] = None
GIVENS = {
    name: [calculation.drawn(Random(f"{name}/{n}")) for n in range(CHANGES)]
    for name, calculation in CALCULATIONS.items()
}


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    books = {name: each.book() for name, each in CALCULATIONS.items()}
    books |= {f"{name}-changed": each.book(GIVENS[name]) for name, each in CALCULATIONS.items()}
    return computed(books, tmp_path_factory.mktemp("books"))


@pytest.mark.parametrize("name", CALCULATIONS)
def test_changed_inputs_give_what_libreoffice_computes(name, saved, tmp_path):
    calculation, printed, path = CALCULATIONS[name], io.StringIO(), tmp_path / "exercise.toml"
    cells = ["--inputs", ",".join(calculation.inputs), "--results", calculation.results]
    call_command("import_workbook", saved[name], *cells, stdout=printed)
    path.write_text(printed.getvalue())
    file = tomllib.loads(printed.getvalue())
    keys = {given["cell"]: given["name"] for given in file["given"]}
    first = next(iter(calculation.sheets))
    requests = [
        {"file": str(path), "given": {keys[f"{first}!{cell}"]: x for cell, x in given.items()}}
        for given in GIVENS[name]
    ]
    lines = subprocess.check_output(
        [sys.executable, "-m", "tasks", "batch"],
        input="\n".join(map(json.dumps, requests)).encode(),
    ).splitlines()

    changed = load_workbook(saved[f"{name}-changed"], data_only=True)
    talon = {step["name"]: step["cell"] for step in file["step"] if step.get("talon")}
    assert len(lines) == CHANGES
    assert len(talon) == {"slab": 3, "column": 4, "loads": 6, "bars": 6, "slope": 11}[name]
    for number, answer in enumerate(map(json.loads, lines)):
        values = {
            k: calculation.cell(changed, cell, f"_{number}").value for k, cell in talon.items()
        }
        expected = {
            key: VERDICTS[value] if isinstance(value, str) else pytest.approx(value, rel=1e-9)
            for key, value in values.items()
        }
        assert answer.get("reference") == expected, answer
