"""Labels of sex, which some tables give in codes that only make sense together."""

from collections.abc import Collection

from yearsleft.readers import labels
from yearsleft.readers.contract import SEXES
from yearsleft.readers.own.texts.meanings import meaning_of

# M is for men beside F, and for mujeres or mulheres beside H.
LETTERS = {
    frozenset("hm"): {"h": "male", "m": "female"},
    frozenset("hf"): {"h": "male", "f": "female"},
    frozenset("mk"): {"m": "male", "k": "female"},
    frozenset("mv"): {"m": "male", "v": "female"},
}


def sex_of(label: str) -> str | None:
    """Reads F, 2, Women, `Total - gender`, `1 men` and `F:Female`."""
    if (position := labels.sex_position(label)) is not None:
        return SEXES[position]
    meaning = meaning_of(label.partition(":")[2].strip() or label)
    if meaning.rest or meaning.quantity or meaning.time or (meaning.age and meaning.age[1]):
        return None
    return meaning.sex or ("both" if meaning.is_total else None)


def sexes_among(texts: Collection[str]) -> dict[str, str]:
    """The sexes of single letters that come as a known pair."""
    letters = {text: text.lower() for text in texts if len(text) == 1 and text.lower() != "t"}
    meanings = LETTERS.get(frozenset(letters.values()), {})
    return {text: meanings[letter] for text, letter in letters.items() if meanings}
