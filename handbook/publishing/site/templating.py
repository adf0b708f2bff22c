"""Jinja for Markdown. Every value is escaped so that it stays text, unless a filter here made it."""

import math
import re
from fractions import Fraction
from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from handbook.algebra.flowing import equation, flowing
from handbook.algebra.latex import latex, symbol
from handbook.algebra.tree import Tree
from handbook.formulas import describe, display
from handbook.model.scheme.elements import AXES
from handbook.publishing.site import boxes, calculator_form
from handbook.publishing.site.mathml import CLOSE, OPEN

# What Markdown, HTML or the math delimiters could act on, anywhere or at the start of a line.
_ACTIVE = re.compile(
    rf"""[\\`*_{{}}\[\]<>#|$&"'~^!]|^[+=:?-](?=[\s+=:?-])|(?<=^\d)\.(?=\s)|[{OPEN}{CLOSE}]"""
)


def render(template: str, **context: Any) -> str:
    return re.sub(r"\n{3,}", "\n\n", _environment().get_template(template).render(context)).lstrip()


def as_text(value: object) -> Markup:
    if isinstance(value, Markup):
        return value
    return Markup(_ACTIVE.sub(lambda match: f"&#{ord(match[0])};", str(value)))


def _inline(tree: Tree) -> Markup:
    return Markup(f"${flowing(tree)}$")


def _tending(names: list[str], tree: Tree) -> Markup:
    return Markup(rf"${', '.join(map(symbol, names))} \to \displaystyle {latex(tree)}$")


def _display(line: str) -> Markup:
    return Markup(f"$${line}$$")


def _fenced(text: str, language: str) -> Markup:
    fence = "`" * max(3, *(len(run) + 1 for run in re.findall("`*", text)))
    return Markup(f"{fence}{language}\n{text.expandtabs(4).rstrip()}\n{fence}")


def _number(value: Fraction | float) -> str:
    return (str(value) if isinstance(value, Fraction) else display.digits(value, 6)).replace("-", "−")


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("handbook.publishing.site"),
        autoescape=True,
        finalize=as_text,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {
        "math": _inline,
        "equation": _display,
        "stated": lambda pair: Markup(f"${equation([pair[0]], pair[1])}$"),
        "wrapped": lambda pair: _display(equation([pair[0]], pair[1])),
        "fenced": _fenced,
        "html": lambda block: Markup(f"<!--html-->{block}<!--/html-->"),
        "ranges": describe.ranges,
        "status": lambda name, entry: entry.status(name),
        "number": _number,
        "digits": display.digits,
        "with_unit": display.with_unit,
        "unbroken": lambda text: re.sub("(?<!,) ", "\u00a0", text),
        "sentence": lambda text: text[:1].upper() + text[1:],
    }
    environment.globals |= {
        "boxes": boxes,
        "tending": _tending,
        "describe": describe,
        "display": display,
        "AXES": AXES,
        "TAU": math.tau,
        "calculator": calculator_form,
    }
    return environment
