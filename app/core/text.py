"""Compares words as people mean them, whatever keyboard they were typed on."""

import unicodedata

# Arabic keyboards give other code points than Persian ones for the same letters; the rest have no decomposition.
_SAME_LETTERS = str.maketrans("يىكةıłøđ", "ییکهilod")


def fold(text: str) -> str:
    """Lower case, with ASCII digits, and without accents or invisible marks."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text).casefold().translate(_SAME_LETTERS)
    visible = (letter for letter in letters if unicodedata.category(letter) not in ("Mn", "Cf"))
    return "".join(str(unicodedata.decimal(letter, letter)) for letter in visible)
