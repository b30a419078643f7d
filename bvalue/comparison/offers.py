"""Trying out each suggestion before it is made, so that whatever is offered works when pasted."""

from collections.abc import Mapping
from typing import Any

from bvalue.comparison.analysis import analyse
from bvalue.comparison.options import Options
from bvalue.tables.messages import Doubt, Message, Option
from bvalue.tables.reading import Source

_BUDGET = 600_000  # cells that may be read again; past this, offers are made untried
_OVERHEAD = 2000  # what one trial costs, in cells, however small the table
_MOST = 16  # offers for one question
_MOST_FOLLOWING = 6  # and for a question that follows from an answer
_DEEPEST = 3


class Trials:
    def __init__(self, source: Source, arguments: Mapping[str, Any]) -> None:
        self._source, self._arguments, self._left = source, arguments, _BUDGET

    def settle(self, message: Message) -> Message:
        """Keep the offers that lead to an answer, completing those that lead to a question."""
        offers: list[Option] = []
        failures = []
        for offer in message.offers:
            if len(offers) >= _MOST and "cells" not in offer.values:
                break
            working, reason = self._follow(offer, depth=1)
            offers += working
            if not working and "cells" in offer.values and offer.meaning:
                failures.append(f"{offer.values['cells']} ({offer.meaning}): {reason}")
        if failures:
            text = f". No comparison can be read from {'; nor from '.join(failures[:3])}"
            text += f"; nor from {len(failures) - 3} more" if len(failures) > 3 else ""
            return Message.of(*message.parts, text, offers=offers)
        return Message.of(*message.parts, offers=offers)

    def _follow(self, offer: Option, depth: int) -> tuple[list[Option], str]:
        self._left -= self._source.size + _OVERHEAD
        if self._left < 0:
            return [offer], ""
        try:
            options = Options.checked({**self._arguments, **offer.values})
            analyse(self._source.read(options), options)
        except Doubt as doubt:
            working: list[Option] = []
            for further in doubt.message.offers if depth < _DEEPEST else ():
                if len(working) < _MOST_FOLLOWING and _adds_to(further, offer):
                    meaning = ": ".join(filter(None, [offer.meaning, further.meaning]))
                    working += self._follow(
                        Option(offer.values | further.values, meaning), depth + 1
                    )[0]
            return working, str(doubt.message.parts[0]).partition(";")[0]
        except ValueError as error:
            return [], str(error).partition(";")[0]
        return [offer], ""


def _adds_to(further: Option, offer: Option) -> bool:
    """Whether the next answer leaves the first one standing, or names a table within it."""
    kept = {
        name: value
        for name, value in offer.values.items()
        if name != "cells" or not further.meaning
    }
    return all(further.values.get(name, value) == value for name, value in kept.items())
