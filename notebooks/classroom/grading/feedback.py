"""nbgrader's feedback pages, written again only when a mark or a comment has changed."""

import hashlib

import nbformat
from nbgrader.api import Gradebook
from nbgrader.converters import GenerateFeedback
from nbgrader.coursedir import CourseDirectory

from bvalue._export import write
from grading import rubrics
from grading.classroom import Classroom, Who
from grading.record import Record


class Feedback:
    def __init__(self, room: Classroom, book: Gradebook, record: Record) -> None:
        self._room, self._book, self._record = room, book, record
        converter = GenerateFeedback(CourseDirectory(config=room.config), config=room.config)
        self._exporter = converter.exporter_class(parent=converter, config=converter.config)
        for preprocessor in converter.preprocessors:
            self._exporter.register_preprocessor(preprocessor)

    def update(self, who: Who) -> None:
        entry, source, page = (
            self._record.get(who),
            self._room.autograded(who),
            self._room.feedback(who),
        )
        if not (entry.graded and source.is_file()):
            return
        work = self._book.find_submission_notebook(who.assignment, who.assignment, who.student)
        shown = [entry.digest, [g.score for g in work.grades], [c.comment for c in work.comments]]
        self._book.db.rollback()
        digest = hashlib.sha256(repr(shown).encode()).hexdigest()
        if digest == entry.feedback and page.is_file():
            return
        notebook = nbformat.read(source, 4)
        notebook.cells = rubrics.without(notebook)
        html, _ = self._exporter.from_notebook_node(notebook, self._room.resources(who))
        page.parent.mkdir(parents=True, exist_ok=True)
        write(page, html)
        entry.feedback = digest
        self._record.put(who, entry)
