"""Laying a student's work on a clean student copy.

Each of their cells is recognised by its metadata, its text or the function that it defines. Cells
of their own stay where they were, and every check is the clean one.
"""

import copy
import hashlib
import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field

from nbformat import NotebookNode, v4

from grading.masters import Assignment, Question, grade_id

_PLACEHOLDER = "YOUR ANSWER HERE"
_TAG = re.compile(r"<(?=/?[A-Za-z][\w-]*(\s[^<>]*)?/?>|!--|script|iframe)", re.IGNORECASE)
_ENOUGH_WORDS = 6  # for a stray text to be worth the teacher's look


@dataclass
class Work:
    notebook: NotebookNode
    #: What was mended.
    repairs: list[str] = field(default_factory=list)
    #: Why a question must wait for the teacher if it earns nothing, by its graded cell's id.
    doubts: dict[str, str] = field(default_factory=dict)
    #: A digest of each question's answer, by the same id; "" if it is blank.
    digests: dict[str, str] = field(default_factory=dict)

    @property
    def answered(self) -> int:
        return sum(map(bool, self.digests.values()))

    @property
    def untouched(self) -> bool:
        return not self.answered and not self.doubts


def defines(source: str, name: str) -> bool:
    pattern = rf"^\s*(def {re.escape(name)}\s*\(|{re.escape(name)}\s*=\s*lambda\b)"
    return re.search(pattern, source, re.MULTILINE) is not None


def lay_out(cells: list[NotebookNode], assignment: Assignment) -> Work:
    return _Layout(assignment).place(cells)


class _Layout:
    def __init__(self, assignment: Assignment) -> None:
        self.questions = assignment.questions
        self.clean: list[NotebookNode] = copy.deepcopy(assignment.copy.cells)
        self.work = Work(v4.new_notebook(metadata=copy.deepcopy(assignment.copy.metadata)))
        self.position = {grade_id(cell): i for i, cell in enumerate(self.clean) if grade_id(cell)}
        #: Every wording that each clean cell has had.
        self.wordings = [[cell.source] for cell in self.clean]
        for version in assignment.earlier:
            for cell in version.cells:
                if (i := self._recognise(cell)) is not None:
                    self.wordings[i].append(cell.source)
        #: The student's own cells, by the clean cell that they follow, and their written answers.
        self.added: dict[int, list[NotebookNode]] = defaultdict(list)
        self.typed: dict[int, list[NotebookNode]] = defaultdict(list)
        #: Texts that were taken into one answer, and might hold others.
        self.strays: list[str] = []
        self.has_metadata = True

    def place(self, cells: list[NotebookNode]) -> Work:
        at, seen = 0, Counter[int]()
        for cell in cells:
            i = self._recognise(cell)
            if i is not None and seen[i] and abs(i - at) > 1:
                i = None  # a copy pasted elsewhere belongs where it was put
            if i is not None:
                at = i
                seen[i] += 1
            self._keep(cell, at, recognised=i is not None)
        self._note_damage(cells, seen)
        for question in self.questions:
            (self._place_text if question.written else self._place_code)(question)
        self._doubt_blanks()
        for i, cell in enumerate(self.clean):
            self.work.notebook.cells += [cell, *self.added[i]]
        for number, cell in enumerate(self.work.notebook.cells, 1):
            cell["id"] = f"cell-{number}"
        return self.work

    def _recognise(self, cell: NotebookNode) -> int | None:
        """The position of the clean cell that this is a version of."""
        if grade_id(cell) in self.position:
            return self.position[grade_id(cell)]
        text, first_line = _plain(cell.source), cell.source.strip().partition("\n")[0].strip()
        for i, (clean, wordings) in enumerate(zip(self.clean, self.wordings, strict=True)):
            if text != _PLACEHOLDER and text in map(_plain, wordings):
                return i
            is_prompt = clean.cell_type == "markdown" and not grade_id(clean)
            if (
                is_prompt
                and cell.cell_type != "code"
                and first_line == clean.source.partition("\n")[0]
            ):
                return i
        return None

    def _keep(self, cell: NotebookNode, at: int, recognised: bool) -> None:
        """File whatever in a cell is the student's own."""
        clean, source = self.clean[at], cell.source
        if not recognised:
            if source.strip() and _plain(source) != _PLACEHOLDER:
                self.added[at].append(_own(cell, cell.cell_type == "code"))
        elif _plain(source) in map(_plain, self.wordings[at]):
            return
        elif clean.cell_type == "code":
            if clean.metadata.nbgrader["grade"]:
                source = self._additions_to_check(source, at)
                at -= 1  # they must run before the clean check does
            if source.strip():
                self.added[at].append(_own(cell, code=True, source=source))
        elif grade_id(clean):
            self.typed[at].append(_own(cell, code=False))
        else:  # typed into the question itself
            known = {line.strip() for text in self.wordings[at] for line in text.splitlines()}
            if new := [line for line in source.splitlines() if line.strip() not in known]:
                self.added[at].append(_own(cell, code=False, source="\n".join(new)))

    def _additions_to_check(self, source: str, at: int) -> str:
        """Imports and functions put in a check; or all of a copy that was used for other work."""
        known = {line.strip() for text in self.wordings[at] for line in text.splitlines()} - {""}
        if not known & {line.strip() for line in source.splitlines()}:
            return source
        blocks = re.findall(r"^(?:import|from|def) .*(?:\n[ \t)].*|\n(?=\n[ \t]))*", source, re.M)
        return "\n".join(block for block in blocks if block.splitlines()[0] not in known)

    def _note_damage(self, cells: list[NotebookNode], seen: Counter[int]) -> None:
        repairs, marked = self.work.repairs, Counter(map(grade_id, cells))
        if not any(marked[name] for name in self.position):
            self.has_metadata = False
            repairs.append("the cells had lost their metadata")
            return
        for name, i in self.position.items():
            if marked[name] > 1:
                repairs.append(f"cell {name} was there {marked[name]} times")
            elif not marked[name]:
                repairs.append(
                    f"cell {name} {'had lost its metadata' if seen[i] else 'was missing'}"
                )
            elif self.clean[i].metadata.nbgrader["locked"] and self._was_edited(name, cells):
                repairs.append(f"cell {name} was edited")

    def _was_edited(self, name: str, cells: list[NotebookNode]) -> bool:
        source = next(cell.source for cell in cells if grade_id(cell) == name)
        return _plain(source) not in map(_plain, self.wordings[self.position[name]])

    def _section(self, question: Question) -> range:
        """From a question's prompt to the cell that holds its points."""
        return range(self.position[question.answer] - 1, self.position[question.graded] + 1)

    def _place_code(self, question: Question) -> None:
        """Put the student's function in the answer cell, unless it has already run."""
        slot, check = self.position[question.answer], self.position[question.graded]
        own = [
            (i, cell)
            for i in sorted(self.added)
            for cell in self.added[i]
            if cell.cell_type == "code"
        ]
        placed = [(i, cell) for i, cell in enumerate(self.clean[:slot]) if cell.cell_type == "code"]
        found = [(i, c) for i, c in placed + own if _answers(c.source, question.answer)]
        if not found:
            attempt = [cell.source for i, cell in own if i in self._section(question)]
            attempt = [text for text in attempt if not defines(text, question.answer)]
            self.work.digests[question.graded] = _digest(attempt)
            if attempt:
                self.work.doubts[question.graded] = f"no function is named {question.answer}"
            return
        i, chosen = ([pair for pair in found if pair[0] < check] or found)[-1]
        self.work.digests[question.graded] = _digest([chosen.source])
        if len({_plain(cell.source) for _, cell in found}) > 1:
            self.work.doubts[question.graded] = f"{question.answer} is defined in several ways"
        if i < slot - 1:
            self.clean[slot].source = f"# {question.answer} is defined above."
            return
        if i >= check:
            self.work.repairs.append(f"{question.answer} was moved above its check")
            self.work.doubts[question.graded] = f"{question.answer} was written out of place"
        k = next(k for k, cell in enumerate(self.added[i]) if cell is chosen)
        before = self.added[i][:k] if i <= check else []  # what it may need comes with it
        self.added[i] = self.added[i][len(before) : k] + self.added[i][k + 1 :]
        if i == check:
            before, self.added[slot] = self.added[slot] + before, []
        if i == slot - 1:  # it came before the answer cell, and so before all that followed it
            self.added[slot], self.added[i] = self.added[i] + self.added[slot], []
        self.added[slot - 1] += [cell for cell in before if cell.source != chosen.source]
        self.added[slot] = [c for c in self.added[slot] if not defines(c.source, question.answer)]
        self.clean[slot].source = chosen.source

    def _place_text(self, question: Question) -> None:
        """Gather every text under a question into its answer cell."""
        prompt, slot = self._section(question)[0], self.position[question.answer]
        cells = [*self.added[prompt], *self.typed[slot], *self.added[slot]]
        texts = [cell for cell in cells if cell.cell_type != "code" and cell.source]
        code = [cell for cell in cells if cell.cell_type == "code"]
        if any(cell not in self.typed[slot] for cell in texts) and self.has_metadata:
            self.work.repairs.append(f"the answer to Q{question.number} was in a cell of its own")
        self.added[prompt], self.added[slot] = code, []
        parts = list(dict.fromkeys(cell.source for cell in texts))
        self.work.digests[question.graded] = _digest(parts or [cell.source for cell in code])
        if parts or code:
            self.clean[slot].source = "\n\n".join(parts) or "*See the code above.*"
        if images := {k: v for cell in texts for k, v in cell.get("attachments", {}).items()}:
            self.clean[slot]["attachments"] = images
        extra = [cell.source for cell in texts if cell not in self.typed[slot]]
        self.strays += extra if len(parts) > 1 else []
        if re.search(r"^\W*(Q(uestion)? ?)\d", self.clean[slot].source, re.I | re.M):
            self.strays += parts

    def _doubt_blanks(self) -> None:
        """A blank answer is no zero while there is writing elsewhere that could be it."""
        own = [cell for cells in self.added.values() for cell in cells]
        texts = self.strays + [cell.source for cell in own if cell.cell_type != "code"]
        stray_text = any(len(text.split()) >= _ENOUGH_WORDS for text in texts)
        unknown = [
            cell
            for cell in own
            if cell.cell_type == "code" and re.search(r"^def (?!_check)", cell.source, re.M)
            if not any(defines(cell.source, question.answer) for question in self.questions)
        ]
        for question in self.questions:
            blank = not self.work.digests[question.graded]
            if blank and (stray_text if question.written else unknown):
                self.work.doubts[question.graded] = "blank, but it may be answered elsewhere"


def _answers(source: str, name: str) -> bool:
    """Whether code defines a function, as more than the stub that was handed out."""
    stub = rf"def {re.escape(name)}\(.*\):\s*(#.*\s*)*raise NotImplementedError\(\)[ \t]*(\n(?![ \t])|\Z)"
    return defines(re.sub(stub, "", source), name)


def _own(cell: NotebookNode, code: bool, source: str | None = None) -> NotebookNode:
    """A copy with no metadata. In text, an HTML tag stays text."""
    source = cell.source if source is None else source
    if code:
        return v4.new_code_cell(source)
    text = v4.new_markdown_cell(_TAG.sub("&lt;", source.replace(_PLACEHOLDER, "").strip()))
    if cell.get("attachments"):
        text["attachments"] = cell.attachments
    return text


def _plain(source: str) -> str:
    return " ".join(source.split())


def _digest(texts: list[str]) -> str:
    text = _plain(" ".join(texts))
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:16] if text else ""
