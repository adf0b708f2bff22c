"""What the heading of a column means, and the unit that it names."""

import re
from typing import NamedTuple

from handbook.model.scheme.tokens import PLAIN_SIGNS
from handbook.model.scheme.units import usual_spelling

_JOINT = "(joint|node|point|vertex|knoten|узел|nd|n|j)"
_NUMBER = "(id|no|nr|num|number|name|label|tag|#|№)"
_BAR = "(bar|member|element|elem|rod|stab|стержень)"
# Each role has a pattern. A heading is matched without its spaces, punctuation and letter case.
_ROLES = {
    "start": f"{_JOINT}?(start|from|first|begin|i|1|a){_JOINT}?{_NUMBER}?|end(1|i|a)|anfang|начало",
    "end": f"{_JOINT}?(end|to|second|j|2|b){_JOINT}?{_NUMBER}?|end(2|j|b)|ende|конец",
    "joint": f"{_JOINT}s?{_NUMBER}?",
    "bar": f"{_BAR}s?{_NUMBER}?",
    "name": _NUMBER,
    "group": "(bar|member)?group(name)?|(cross)?section(name)?|profile|gruppe|группа",
    "F": "f|(cross)?(section|sectional)?area[af]?|fläche|площадь",
    "E": "e|(youngs?|elastic|e)?modul(us)?e?|modulusofelasticity",
    "density": "density|rho|ρ",
    "expansion": "(thermal)?expansion|alpha|α",
    "support": "(support|restraint|fixity|bc|boundary|holds|constraint)s?(type)?|lager|auflager|опора",
    "type": "type",
    "mass": "mass|m|masse|масса",
    "case": "(load)?case",
    "unused": "length|len|l|notes?|comments?|remarks?|description",
}
for _axis, _cyrillic in zip("xyz", ("х", "у", "z"), strict=True):
    _ROLES[_axis] = f"(coord|coordinate|pos|position)?[{_axis}{_cyrillic}](coord|coordinate|pos|position)?"
    _HELD = "(fix|fixed|fixity|held|restraint|restrained|support|bc)"
    _ROLES[f"held {_axis}"] = f"{_HELD}[ud]?{_axis}|{_axis}{_HELD}|[rudt]{_axis}"
    _ROLES[f"force {_axis}"] = f"(f|p|force|load){_axis}|{_axis}(force|load)"
_PATTERNS = {role: re.compile(pattern) for role, pattern in _ROLES.items()}
_BRACKETED = re.compile(r"(.+?)\s*[(\[]\s*(?:in\s+(?=\S))?(.+?)\s*[)\]]")
_LOOSE = re.compile(r"\s+in\s+(?=\S)|\s*[,/_]\s*|\s+")
_RUSSIAN_UNITS = {
    "мм": "mm",
    "см": "cm",
    "м": "m",
    "кН": "kN",
    "Н": "N",
    "ГПа": "GPa",
    "МПа": "MPa",
    "кг": "kg",
}
_MEASURED = {
    "x",
    "y",
    "z",
    "F",
    "E",
    "density",
    "expansion",
    "mass",
    "unused",
    "force x",
    "force y",
    "force z",
}


class Heading(NamedTuple):
    written: str
    role: str  # empty if it is not understood
    unit: str = ""


def heading(written: str) -> Heading:
    """Read a heading such as "x", "X (mm)", "Area [cm²]", "E, GPa", "x / m" or "Fy_kN"."""
    text = " ".join(written.translate(PLAIN_SIGNS).split())
    bracketed = _BRACKETED.fullmatch(text)
    splits = [(bracketed[1], bracketed[2])] if bracketed else [(text, "")]
    splits += [(text[: gap.start()], text[gap.end() :]) for gap in reversed(list(_LOOSE.finditer(text[:60])))]
    for name, unit in splits:
        role = _role(name)
        if role in _MEASURED or (role and (not unit or bracketed)):
            return Heading(written.strip(), role, plain_unit(unit) if role in _MEASURED else "")
    return Heading(written.strip(), "")


def plain_unit(text: str) -> str:
    """Return the usual spelling of a unit. Headings are often set in capitals, so Mm is taken for mm."""
    unit = text.strip("()[] ").replace(" ", "")
    return usual_spelling(re.sub("[а-яА-Я]+", lambda word: _RUSSIAN_UNITS.get(word[0], word[0]), unit))


def _role(name: str) -> str:
    folded = re.sub(r"[\s_.:'’-]", "", name.casefold()).lstrip("#") or name.strip()
    # Alone, A is an area and J the end of a bar.
    if role := {"a": "F", "j": "end"}.get(folded):
        return role
    return next((role for role, pattern in _PATTERNS.items() if pattern.fullmatch(folded)), "")
