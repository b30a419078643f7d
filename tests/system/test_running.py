"""One cell of a student's never costs the marks of the others, or changes the teacher's machine."""

import base64
import importlib.util
import json

import pytest
from nbformat.v4 import new_code_cell, new_output
from students import A1, classroom, course, insert, marks, solved, submit, zipped

PICTURE = base64.b64encode(b"\x89PNG as the student saw it").decode()
STUBBORN = "import time\nwhile True:\n    try: time.sleep(1)\n    except: pass"
USES_ALPHA = (
    "def b_value(value, se, df, a):\n    return alpha * 0 + abs(value) + se * stats.t.isf(a, df)"
)
#: A cell put after the first check, and words that the notes must then hold.
HARMLESS = {
    "long line": ("print(list(np.random.default_rng(0).normal(size=20_000)))", ""),
    "long value": ("'x' * 10**7", ""),
    "long error": ("raise ValueError('x' * 10**7)", ""),
    "many outputs": ("for k in range(500): display(k)", ""),
    "prints for ever": ("while True: print('x' * 1000, end='')", "timed out"),
    "stubborn": (STUBBORN, "Python stopped in: an added cell"),
    "crash": ("import os; os._exit(1)", "Python stopped in: an added cell"),
    "exit": ("exit()", "Python stopped in: an added cell"),
    "magic": ("%pip install ./{wheel}", "skipped a line that installs"),
    "shell": ("if True:\n    !python -m pip install \\\n ./{wheel}", "skipped a line"),
    "subprocess": (
        "import subprocess, sys\n"
        "subprocess.run([sys.executable, '-m', 'pip', 'install', '{wheel}'])",
        "skipped a line",
    ),
}
LATER = {
    "tuple": "alpha, beta = 0.05, 0.8",
    "annotated": "alpha: float = 0.05",
    "loop": "for alpha in 0.05, 0.1: pass",
    "import": "from math import (e,\n    pi as alpha)",
}
WHEEL = "not_for_the_teacher-1-py3-none-any.whl"
WHEEL_FILES = {
    "not_for_the_teacher.py": "",
    "not_for_the_teacher-1.dist-info/METADATA": "Name: not_for_the_teacher\nVersion: 1\n",
    "not_for_the_teacher-1.dist-info/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n",
    "not_for_the_teacher-1.dist-info/RECORD": "",
}


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    folder = classroom(tmp_path_factory.mktemp("running"), timeout=15)

    def hand_in(student, after, cell, **answers):
        notebook = insert(solved(A1, writer=student, **answers), after, cell)
        submit(folder / "submitted" / student, A1, notebook)

    for student, (code, _) in HARMLESS.items():
        hand_in(student, "check_pooled_se", new_code_cell(code.replace("{wheel}", WHEEL)))
        if "{wheel}" in code:
            (folder / "submitted" / student / A1 / WHEEL).write_bytes(zipped(WHEEL_FILES))
    for student, code in (LATER | {"local": "def f():\n    alpha = 0.05"}).items():
        hand_in(student, "three_readers", new_code_cell(code), b_value=USES_ALPHA)
    hand_in("last cell", "three_readers", new_code_cell("import os; os._exit(1)"))
    drawn = new_output("display_data", {"image/png": PICTURE, "text/html": "<script>x</script>"})
    plot = new_code_cell("import absent_plots\nabsent_plots.draw()", outputs=[drawn])
    hand_in("picture", "no_difference", plot)
    assert course(folder, "grade").returncode == 0
    return folder


@pytest.mark.parametrize("student", [*HARMLESS, "last cell", "picture"])
def test_the_other_cells_keep_their_marks(graded, student):
    row = marks(graded)[student, A1]
    assert row["code_score"] == "11.0" and HARMLESS.get(student, ("", ""))[1] in row["notes"]
    assert (graded / "autograded" / student / A1 / f"{A1}.ipynb").stat().st_size < 150_000


def test_nothing_is_installed(graded):
    importlib.invalidate_caches()
    assert importlib.util.find_spec("not_for_the_teacher") is None
    for student in "magic", "shell":
        notebook = json.loads((graded / "autograded" / student / A1 / f"{A1}.ipynb").read_bytes())
        (cell,) = [cell for cell in notebook["cells"] if WHEEL in "".join(cell["source"])]
        assert cell["outputs"] == []


def test_a_name_that_a_later_cell_defines_waits_for_the_teacher(graded):
    rows = marks(graded)
    for student in LATER:
        assert rows[student, A1]["q5"] == "" and "Q5 waits" in rows[student, A1]["notes"]
    assert rows["local", A1]["q5"] == "0.0"


def test_a_picture_that_cannot_be_drawn_here_is_the_students_own(graded):
    notes = marks(graded)["picture", A1]["notes"]
    assert "not installed here: absent_plots" in notes and "student's own" in notes
    page = (graded / "feedback" / "picture" / A1 / f"{A1}.html").read_text("utf-8")
    assert PICTURE in page and "<script>x" not in page
