"""Several weeks of one course: from the site's download, through marking, and back to the site."""

import csv
import io
import shutil
import zipfile

import nbformat
from oracle import DATA
from students import (
    A1,
    A2,
    A3,
    CANVAS_SHEET,
    classroom,
    course,
    grade_download,
    mark,
    marks,
    moodle_sheet,
    solved,
    student_copy,
    submit,
    zipped,
)


def returned(folder, name, column):
    with open(folder / "returns" / f"{name}-marks.csv", encoding="utf-8") as file:
        scores = [row[column] for row in csv.DictReader(file)]
    with zipfile.ZipFile(folder / "returns" / f"{name}-feedback.zip") as archive:
        return scores, {file: archive.read(file) for file in archive.namelist()}


def of(name, rows):
    return {who: row for who, row in rows.items() if who[1] == name}


def test_a_term_on_canvas(tmp_path):
    folder = classroom(tmp_path)
    week_1 = {
        "doejane_1001_9001_a1.ipynb": solved(A1, writer="Jane"),
        "leesam_LATE_1002_9002_work.zip": zipped({"a1.ipynb": solved(A1, writer="Sam")}),
        "leesam_1003_9003_a1.ipynb": solved(A1, why_ninety="YOUR ANSWER HERE"),
        "leesam_1003_9004_report.pdf": "%PDF",
        "roemax_1005_link.html": "<a>",
    }
    grade_download(folder, week_1, roster=CANVAS_SHEET)
    assert marks(folder)["leesam_1003", A1]["q6"] == "" and len(marks(folder)) == 5
    assert not (folder / "returns" / f"{A1}-feedback.zip").exists()
    for_teacher = (folder / "autograded" / "leesam_1003" / A1 / f"{A1}.ipynb").read_text("utf-8")
    for_student = (folder / "feedback" / "leesam_1003" / A1 / f"{A1}.html").read_text("utf-8")
    assert "may be answered in report.pdf" in for_teacher
    assert "waits for you" not in for_student and "No response" not in for_student
    mark(folder, "doejane_1001", 2.5)
    mark(folder, "leesam_1002", 1)
    grade_download(folder, week_1, roster=CANVAS_SHEET)
    scores, files = returned(folder, A1, "Assignment 1 (501)")
    assert scores[1:] == ["20.00", "18.50", "14.00", "", "", "", ""]

    # Canvas gives each file the name of the student's own, so it must open as that kind of file.
    assert list(files) == list(week_1)[:2]
    notebook, archive = files.values()
    nbformat.validate(nbformat.reads(notebook, 4))
    for words in b"18.5 of 20 points", b"Mark: 2.5 of 3", b"A comment for doejane_1001":
        assert words in notebook
    page = zipfile.ZipFile(io.BytesIO(archive)).read(f"{A1}_feedback.html")
    assert b"14.0 / 20.0" in page and b"Rubric" not in page + notebook

    # The teacher fetches the linked notebook, and a report is replaced.
    submit(folder / "submitted" / "roemax_1005", A1, solved(A1, writer="Max"))
    grade_download(folder, week_1 | {"leesam_1003_9004_report.pdf": "%PDF 2"})
    assert "other files have changed" in marks(folder)["leesam_1003", A1]["notes"]
    course(folder, "grade")
    mark(folder, "roemax_1005", 3)
    run = course(folder, "grade", "--roster", folder / "class.csv")
    assert returned(folder, A1, "Assignment 1 (501)")[0][2:7] == ["18.50", "14.00", "", "", "20.00"]
    assert f"roemax_1005/{A1}: return the feedback yourself" in run.stdout

    before = of(A1, marks(folder))
    whole_course = {"a1.ipynb": solved(A1, why_ninety="Mended"), "a3.ipynb": solved(A3)}
    week_3 = {
        "doejane_1001_9101_a1.ipynb": student_copy(A1),
        "leesam_1002_9102_all.zip": zipped(whole_course),
    }
    assert "--assignment" in grade_download(folder, week_3).stderr and marks(folder) == before
    grade_download(folder, week_3, "--assignment", "a3", roster=CANVAS_SHEET)
    assert of(A1, marks(folder)) == before and len(of(A3, marks(folder))) == 5
    assert A1 in marks(folder)["doejane_1001", A3]["notes"]

    # Even when it is all that a download holds, a blank notebook takes no marks away.
    grade_download(folder, {"doejane_1001_9101_a1.ipynb": student_copy(A1)})
    assert marks(folder)["doejane_1001", A1]["score"] == "18.5"


def test_the_gradebook_of_version_0_2_goes_on_and_back_to_moodle(tmp_path):
    folder = classroom(tmp_path)
    shutil.unpack_archive(DATA / "version-0.2-classroom.zip", folder)
    saved = (folder / "marks.csv").read_bytes()
    before = marks(folder)
    assert course(folder, "grade").returncode == 0 and (folder / "marks.csv").read_bytes() == saved

    path = "{}_assignsubmission_file/a1.ipynb".format
    week_1 = {
        path("Sam Lee_12"): solved(A1, "0.2", writer="Two"),
        path("Ann Ray_13"): solved(A1, "0.2", writer="Ann"),
    }
    sheet = moodle_sheet(10).replace('10","Inés Núñez"', '13","Ann Ray"')
    grade_download(folder, {"team_1_4321_90001_a2.ipynb": solved(A2, "0.2", writer="We")})
    assert marks(folder) == before
    grade_download(folder, week_1, roster=sheet)
    after = marks(folder)
    assert [after[f"Sam Lee ({n})", A1]["score"] for n in (11, 12)] == ["18.5", "14.0"]
    assert after["Ann Ray", A1]["q6"] == "2.0"  # set aside by version 0.2, for this very answer
    scores, files = returned(folder, A1, "Grade")
    assert scores == ["85.00", "92.50", "70.00"]
    assert list(files) == [
        f"{student}_assignsubmission_file/{A1}_feedback.html"
        for student in ("Ann Ray_13", "Sam Lee_12")
    ]
    assert all(b"Well done." in page for page in files.values())

    run = grade_download(folder, week_1, roster=moodle_sheet(21))
    assert "another assignment's" in run.stdout
    assert not (folder / "returns" / f"{A1}-marks.csv").exists()
