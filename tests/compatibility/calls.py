"""Lists what a program, a stored file or a stored link may ask of a release, and takes the answers.

`python -m tests.compatibility.calls FOLDER SITE` records the answers of the handbook that Python finds,
to the calls that no other release has answered. FOLDER is named after the version, and holds `files`.
"""

import contextlib
import io
import json
import shlex
import sys
from pathlib import Path

import handbook
from handbook.interface.cli import main

CATALOGUE_COMMANDS = [
    "list",
    "show warren",
    "show equilateral-frame --by-group",
    "derive cantilever-warren",
    "calc triple-lattice-girder n=4 a=2m h=150cm F=9cm2 P=5kN m=2t",
    "calc equilateral-frame n=3 F.web=4cm2 supports=rigid",
    "calc roof-pratt n=2",
    "calc warren n=1e9",
    "forces warren n=3",
    "forces warren n=2 --at U[0] P=8kN",
    "forces equilateral-frame n=1 --load point",
    "forces spatial-cantilever n=2",
    "spectrum pratt-through n=4",
    "spectrum spatial-cantilever n=2 --all-directions",
    "export equilateral-frame n=1 F.web=4cm2",
    "export triangular-mast n=2",
    "assess fink span=18m pitch=25 q.uniform=1.2kPa spacing=3m",
    "assess warren v=2 n=6 span=30m depth=3m w=8kN/m section=SHS120x5 fmin=5",
    "calc warren-two-span temperature.top=20 settlement.B=10mm weight=on",
    "calc portal-any-height n=3 k=2",
    "calc roof-parallel-chord n=3 f=1.5m",
    "show king-post",
    "spectrum x-braced n=12 --modes 3",
    "forces pratt-two-span n=2 --load '1.5 uniform + point'",
]
FILE_COMMANDS = ["calc", "show", "export", "spectrum --all-directions"]
API = [
    "dict.fromkeys(handbook.schemes(), True)",
    "frame.id, frame.title, dict.fromkeys(frame.formula_ids(), True), frame.valid_n(3)",
    "handbook.load('triple-lattice-girder').valid_n(5)",
    "frame.calc(n=4, a='2 m', f=1, F_web=2e-3, supports='rigid')",
    "[getattr(sag, x) for x in ('id', 'title', 'kind', 'unit', 'status', 'holds_for')]",
    "sag.expression, sag.compact, sag.coefficients, sag.lengths, list(sag.symbols)",
    "frame.formula('frequency.dunkerley', by_group=True).compact",
    "frame.exact('deflection.uniform', 2)",
    "handbook.fit({n: n * n + (-1) ** n for n in range(1, 30)})",
    "truss.values, truss.forces(), truss.forces('point')",
    "truss.spectrum().tolist(), truss.spectrum(all_directions=True).tolist()",
    "[x.svg[:4] for x in (truss.drawing(), truss.force_diagram('point'), truss.mode_shape(2))]",
    "handbook.load('shed.toml').calc(), handbook.load('shed.toml').truss().forces()",
    "handbook.load('girder.toml').formula('deflection.uniform').expression",
    "raised(lambda: handbook.load('triple-lattice-girder').calc(n=5))",
    "raised(lambda: handbook.load('triple-lattice-girder').truss(n=5))",
    "raised(lambda: frame.formula('none')), raised(lambda: frame.calc(F=-1))",
    "raised(lambda: handbook.load('none.toml')), raised(lambda: handbook.load('shed.toml').formula_ids())",
    "raised(lambda: handbook.fit({n: 2**n for n in range(40)}))",
    "handbook.load('warren-two-span').calc(n=3, temperature_top=25, settlement_B='1 cm')",
    "handbook.load('king-post').formula('deflection.uniform').expression",
    "handbook.load('pratt-any-overhang').calc(n=3, k=2)",
]
LINKS = [
    "schemes/pratt-through/?v=1&span=30&depth=2.5&n=12&w.uniform=8000&F=0.004&m=500#calculator",
    "schemes/warren/?v=1&a=3&h=2&n=7&P.uniform=1000&P.point=-4000&mu=300&units=us&limit=360",
    "schemes/equilateral-frame/?v=1&n=3&F.web=0.0004&supports=rigid&E=70000000000",
    "schemes/roof-pratt/?v=1&n=2&span=12&depth=3&P.uniform=5000",
    "schemes/tower-k/?v=1&n=5",
    "schemes/pratt-through/forces/?v=1&n=6&P.uniform=9000&joint=L[2]&Q=5000&along=%2Bx&acts=together&bar=L[1]-L[2]",
    "schemes/fink/?v=2&span=18&pitch=25&q.uniform=1200&spacing=3&section.top=SHS%20100x5",
    "schemes/warren-two-span/?v=2&n=5&w.uniform=9000&F=0.004&settlement.B=0.01&temperature.top=15",
    "schemes/portal-any-height/?v=2&n=3&k=4&span=20&depth=9&code=aisc&units=us",
]
_READ_PAGE = """() => {
  const pairs = (selector, pair) => Object.fromEntries([...document.querySelectorAll(selector)].map(pair));
  const shown = ":not([data-when][hidden] *)";
  return {
    fields: pairs(`.tool :is([type=text], select[name], :checked[name])${shown}`, x => [x.name, x.value]),
    results: pairs("[data-result]", x => [x.dataset.result, Number(x.value)]),
    forces: pairs(":is([data-tool=force-diagram] [data-part=table], [data-part=bar-table]) tbody tr",
      x => [x.cells[0].textContent, Math.round(x.querySelector("data").value * 1e3) / 1e3]),
  };
}"""


def commands(files):
    on_files = [f"{command} {x.name}" for x in sorted(files.glob("*.toml")) for command in FILE_COMMANDS]
    return [*CATALOGUE_COMMANDS, *(f"calc {name}" for name in handbook.schemes()), *on_files]


def run_command(command):
    words = shlex.split(command)
    if words[0] != "export":
        words.append("--json")
    with contextlib.redirect_stdout(io.TextIOWrapper(io.BytesIO(), "utf-8")) as out:
        assert main(words) == 0
    return json.loads(out.buffer.getvalue())


def run_api(code):
    frame = handbook.load("equilateral-frame")
    names = {"handbook": handbook, "frame": frame, "raised": _raised}
    return _plain(eval(code, names | {"sag": frame.formula("deflection.point"), "truss": frame.truss(n=1)}))


def read_page(page):
    return page.evaluate(_READ_PAGE)


def _raised(call):
    try:
        call()
    except handbook.HandbookError as error:
        kinds = (name for name in handbook.__all__ if name.endswith("Error"))
        return {name: True for name in kinds if isinstance(error, getattr(handbook, name))}


def _plain(x):
    if isinstance(x, dict):
        return {str(key): _plain(item) for key, item in x.items()}
    if isinstance(x, list | tuple):
        return list(map(_plain, x))
    return x if isinstance(x, str | int | float) else str(x)


def _short(command, answer):
    """Drops the load cases from a plain `calc` of the catalogue, as they would make the record large."""
    is_plain_calc = command.removeprefix("calc ") in handbook.schemes()
    return {key: x for key, x in answer.items() if key != "cases"} if is_plain_calc else answer


def _links(site, links):
    from tests.browser.conftest import launched, served

    with served(site) as address, launched() as browser:
        for link in links:
            page = browser.new_page(locale="en-GB")
            page.goto(address + link)
            page.wait_for_selector(".tool[data-ready]")
            yield link, read_page(page)


if __name__ == "__main__":
    folder, site = (Path(word).resolve() for word in sys.argv[1:])
    others = (path for path in folder.parent.glob("*/*.json") if path.parent != folder)
    answered = {call for path in others for call in json.loads(path.read_bytes())}
    with contextlib.chdir(folder / "files"):
        records = {
            "commands": [(x, _short(x, run_command(x))) for x in commands(Path()) if x not in answered],
            "api": [(x, run_api(x)) for x in API if x not in answered],
            "links": list(_links(site, [x for x in LINKS if x not in answered])),
        }
    for name, pairs in records.items():
        lines = (f"{json.dumps(call)}: {json.dumps(answer, separators=(',', ':'))}" for call, answer in pairs)
        (folder / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
