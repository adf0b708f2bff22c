"""Reads the recorded answers of each release, and says whether an answer of today keeps one."""

import json
from pathlib import Path

import pytest

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/commands.json"))
# Release 1.0.0 solves exactly. Later ones record zeros with a round-off that differs between processors.
EXACT, ROUND_OFF = "1.0.0", 1e-8
MISLEADING = ("Cambered Pratt truss", "Three-hinged lattice arch", "raised-tie truss", "crane jib")


def recorded(name):
    """Parametrises a test over (release, call, answer)."""
    cases = [
        pytest.param(release, call, answer, id=f"{release.name} {call}")
        for release in RELEASES
        for call, answer in json.loads((release / f"{name}.json").read_bytes()).items()
    ]
    return pytest.mark.parametrize(("release", "call", "answer"), cases)


def _by_id(items):
    has_ids = isinstance(items, list) and all(isinstance(x, dict) and "id" in x for x in items)
    return {x["id"]: x for x in items} if has_ids and items else items


def round_off(release):
    return 0 if release.name == EXACT else ROUND_OFF


def broken(released, now, path="", zero=0):
    """Lists the places where `now` does not keep `released`. New keys, and new items with an id, are allowed.

    A released number below `zero` counts as zero.
    """
    released, now = _by_id(released), _by_id(now)
    if released == [] and isinstance(now, dict):
        return []
    if path.endswith("/aliases") and isinstance(now, list):
        return [f"{path} has lost {name}" for name in released if name not in (*now, *MISLEADING)]
    if path == "/computed":
        now = [name for name in now if name in released]
    if isinstance(released, list) and isinstance(now, list) and len(released) == len(now):
        released, now = dict(enumerate(released)), dict(enumerate(now))
    if isinstance(released, dict) and isinstance(now, dict):
        places = []
        for key, item in released.items():
            places += (
                broken(item, now[key], f"{path}/{key}", zero) if key in now else [f"{path}/{key} is gone"]
            )
        return places
    return [] if _is_kept(released, now, path, zero) else [f"{path}: {released!r} became {now!r}"[:300]]


def _is_kept(released, now, path, zero):
    if path.endswith("/title") and isinstance(now, str):
        # A title may go on to say in brackets what it assumes, and one that misled may go.
        return now == released or now.startswith(f"{released} (") or released in MISLEADING
    if not isinstance(released, float):
        return now == released
    if abs(released) < zero:
        return now == pytest.approx(0, abs=zero)
    return now == pytest.approx(released, rel=1e-10, abs=1e-15)
