"""Which assignment each file was handed in for, so that a stray notebook moves no other mark."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

from grading.classroom import Who
from grading.masters import Assignment
from grading.reading import Item, named_in

#: The digests of the answers that have been graded so far.
Graded = Mapping[Who, Mapping[str, str]]


def sort(
    items: list[Item], assignments: Mapping[str, Assignment], named: str, graded: Graded
) -> Iterator[tuple[str, Item]]:
    """Pair each file with its assignment. If the teacher has named one, leave the others out."""
    downloads: dict[tuple[str, ...], list[Item]] = defaultdict(list)
    in_folders: list[Item] = []
    for item in items:
        owner = item.file.owner
        (downloads[owner.download] if owner.site else in_folders).append(item)
    for place, download in downloads.items():
        commonest = _commonest(download, assignments)
        if named and len(downloads) > 1 and commonest not in ("", named):
            continue
        if not (named or commonest):
            raise ValueError(_unclear("/".join(place) or "this download", download))
        yield from ((named or commonest, item) for item in download)
    for name, item in _sort_folders(in_folders, assignments, named, graded):
        if named in ("", name):
            yield name, item


def _commonest(items: list[Item], assignments: Mapping[str, Assignment]) -> str:
    """The assignment that most of the students handed in, or "" if that is not clear."""
    notebooks = [item for item in items if item.work]
    begun = [item for item in notebooks if item.work and not item.work.untouched]
    students = defaultdict(set)
    for item in begun or notebooks or items:
        if name := item.assignment or named_in(str(item.file.path), assignments):
            students[name].add((item.file.owner.student, item.file.owner.number))
    half = len(set().union(*students.values())) / 2
    most = max(map(len, students.values()), default=0)
    leaders = [name for name, own in students.items() if len(own) == most]
    return leaders[0] if len(leaders) == 1 and most > half else ""


def _unclear(place: str, items: list[Item]) -> str:
    counts = Counter(item.assignment for item in items if item.work)
    held = " and ".join(f"{count} of {name}" for name, count in sorted(counts.items()))
    return (
        f"Nothing was graded, as it is not clear which assignment {place} is for: it holds "
        f"{held or 'none of the notebooks'}. Name it with ASSIGNMENT=NAME, or --assignment NAME."
    )


def _sort_folders(
    items: list[Item], assignments: Mapping[str, Assignment], named: str, graded: Graded
) -> Iterator[tuple[str, Item]]:
    """A folder names the assignment. A misfiled notebook is graded only if it replaces nothing."""
    folders = {i: next((p for p in i.file.path.parts if p in assignments), "") for i in items}
    loose = named or _commonest([item for item in items if not folders[item]], assignments)
    overall = _commonest(items, assignments)
    filed = {Who(i.file.owner.student, i.assignment) for i in items if i.assignment == folders[i]}
    for item in items:
        who = Who(item.file.owner.student, item.assignment)
        name = folders[item] or loose or named_in(str(item.file.path), assignments) or overall
        if item.work and name != item.assignment and not (named or item.work.untouched):
            answers = item.work.digests
            if who not in filed and graded.get(who, answers) == answers:
                name = item.assignment
        yield name, item
