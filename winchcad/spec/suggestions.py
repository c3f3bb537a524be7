"""The right key or choice that is nearest to a wrong one."""

from collections.abc import Iterable, Iterator, Mapping
from difflib import get_close_matches

from pydantic import BaseModel

from winchcad.spec.keys import either, keys_of

_LONGEST_WORD = 80


def nearest(word: str, candidates: Iterable[str], likeness: float = 0.7) -> str | None:
    """The candidate most like `word`, in any letter case, if any is alike enough."""
    by_folded = {candidate.casefold(): candidate for candidate in candidates}
    matches = get_close_matches(word[:_LONGEST_WORD].casefold(), by_folded, n=1, cutoff=likeness)
    return by_folded[matches[0]] if matches else None


def choice_hint(found: object, choices: Iterable[str | int]) -> str:
    """The end of a message that names the nearest choice, or nothing."""
    words = [choice for choice in choices if isinstance(choice, str)]
    match = nearest(found, words, likeness=0.6) if isinstance(found, str) else None
    return f'; did you mean "{match}"?' if match else ""


def key_hint(name: str, found: object, table: type[BaseModel], root: type[BaseModel]) -> str:
    """What to write instead of the key `name`, which `table` lacks. `root` holds all the tables."""
    own = keys_of(table)
    homes: dict[str, list[str]] = {}
    for heading, key, is_table in _all_keys(root, ""):
        if is_table or not isinstance(found, Mapping):
            homes.setdefault(key, []).append(heading)
    # A very near neighbour beats an exact name elsewhere: `planet` in a carrier means `planets`.
    if match := nearest(name, own, likeness=0.9 if name in homes else 0.7):
        return f"did you mean {match}?"
    if longer := [key for key in own if name.casefold() in key.split("_")]:
        return f"did you mean {either(longer)}?"
    expected = f"expected {either(list(own))}"
    if match := nearest(name, homes, likeness=0.8):
        places = [f"under [{heading}]" if heading else "at the top of the file" for heading in homes[match]]
        return f"{match} belongs {either(list(dict.fromkeys(places)))}; here, {expected}"
    shorter = [key for key in own if key in name.casefold().split("_")]
    return f"did you mean {either(shorter)}?" if shorter else expected


def _all_keys(table: type[BaseModel], heading: str) -> Iterator[tuple[str, str, bool]]:
    for name, key in keys_of(table).items():
        yield heading, name, bool(key.tables)
        inner = f"{heading}.{name}".removeprefix(".")
        # The kinds of part share no one list of keys, so "under [part]" would mislead.
        if len(key.tables) == 1:
            yield from _all_keys(key.tables[0], f"[{inner}]" if tuple in key.types else inner)
