"""Names without the differences that no reader would mind, so that they can be compared."""

import re
import unicodedata

DASHES = re.compile("[\N{HYPHEN}-\N{HORIZONTAL BAR}\N{MINUS SIGN}]")


def folded(text: str) -> str:
    """In lower case, without accents, and with plain dashes, digits and spaces."""
    if text.isascii():
        return text.lower().strip()
    letters = unicodedata.normalize("NFKD", text).casefold()
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return DASHES.sub("-", bare).strip()


def squeezed(text: str) -> str:
    """Letters and digits only, so that `Age Grp`, `age_grp` and `AgeGrp` are one name."""
    return re.sub(r"[\W_]+", "", folded(text))
