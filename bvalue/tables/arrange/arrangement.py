"""The result of step 3: which columns hold the values, and what labels them."""

from dataclasses import dataclass, field

from bvalue.tables.arrange.factors import Factor
from bvalue.tables.locate.table import Column, Table
from bvalue.tables.messages import Message
from bvalue.tables.request import Request


@dataclass(frozen=True)
class Arrangement:
    #: "long", or where the groups are: in "columns", in "rows", or in "spans" of several columns.
    shape: str
    values: list[Column]
    groups: Factor
    #: What the comparisons are repeated for, and its name.
    levels: Factor | None = None
    level_name: str = ""


@dataclass
class Context:
    """What every rule of step 3 looks at."""

    table: Table
    request: Request
    notes: list[Message]
    #: The columns named by subject=, period=, average= and by=.
    named: dict[str, Column] = field(default_factory=dict)

    @property
    def takes_several_values(self) -> bool:
        """Whether the options say what to do with several columns of values in a long table."""
        return self.says("by", "column") or self.says("average", "row")

    def labels(self, column: Column) -> Factor:
        return Factor.down(self.table, column, self.notes)

    def note(self, message: Message | str) -> None:
        self.notes.append(Message.of(message) if isinstance(message, str) else message)

    def says(self, option: str, word: str) -> bool:
        """Whether an option means each "row" or "column", there being no column of that name."""
        return option not in self.named and self.request.says(option, word)
