"""Reading a PDF as a person would: by its words, and by where the ink is."""

import numpy as np
import pypdfium2

CM = 72 / 2.54
# The area for the text, in points from the top left corner of the page.
LEFT, RIGHT, TOP, BOTTOM = 2.7 * CM, 18.3 * CM, 2.7 * CM, 27.2 * CM


class Printed:
    def __init__(self, source):
        self.document = pypdfium2.PdfDocument(source)
        self.pages = [self._words(page, TOP - 20, BOTTOM + 8) for page in self.document]
        self.heads = [self._words(page, 0, TOP - 20) for page in self.document]
        self.feet = [self._words(page, BOTTOM + 8, page.get_height()) for page in self.document]
        self.text = " ".join(self.pages)

    @staticmethod
    def _words(page, top, bottom):
        height = page.get_height()
        text = page.get_textpage().get_text_bounded(top=height - top, bottom=height - bottom)
        return " ".join(text.replace("\x02", "").split())  # \x02 is a hyphen at the end of a line

    def page_of(self, words):
        """The number of the only page that holds these words."""
        (number,) = (n for n, page in enumerate(self.pages, 1) if words in page)
        return number

    def ink(self):
        """For each page, the left, right and bottom edges of all but its head and foot."""
        for page in self.document:
            dark = page.render(scale=1, grayscale=True).to_numpy().squeeze() < 200
            rows, columns = np.nonzero(dark[: round(BOTTOM) + 12])
            yield columns.min(), columns.max(), rows.max()

    def overflowing(self):
        """The pages with ink in a margin. A full stop or a hyphen may hang a little way out."""
        return [
            number
            for number, (left, right, bottom) in enumerate(self.ink(), 1)
            if left < LEFT - 3 or right > RIGHT + 3 or bottom > BOTTOM + 5
        ]

    def gaps(self):
        """The share of each page that is left blank at its foot."""
        return [(BOTTOM - bottom) / (BOTTOM - TOP) for _, _, bottom in self.ink()]
