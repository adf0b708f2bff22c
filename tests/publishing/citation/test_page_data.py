import json
import re

from handbook.publishing.citation.identifiers import identifiers


def test_the_page_its_data_and_formulas_json_agree(site, roof):
    known, folder = identifiers(roof), site / "schemes" / "roof-pratt"
    page = "".join(
        (folder / name).read_text(encoding="utf-8") for name in ("index.html", "forces/index.html")
    )
    shown = dict(re.findall(r'data-cite="([^"]+)".*?>hash (\w+)<', page))
    files = [folder / ("forces" if name in roof.indexed else "") / f"cite/{name}.json" for name in shown]
    parts = [part for file in files for part in json.loads(file.read_bytes())["parts"]]
    schemes = json.loads((site / "formulas.json").read_bytes())["schemes"]
    (scheme,) = (scheme for scheme in schemes if scheme["id"] == "roof-pratt")
    formulas = scheme["formulas"] + scheme["imposed"]
    assert shown == {formula["id"]: formula["hash"] for formula in formulas + scheme["bar_forces"]}
    assert {part["id"]: part["hash"] for part in parts} == {name: found.hash for name, found in known.items()}
    assert all(part["hash"] in code for part in parts for code in part["code"].values())
    anchors = {part["link"].partition("#")[2] for part in parts if part["coefficient"]}
    assert anchors == {f"{f['id']}-{name}" for f in formulas for name in f["coefficients"]}
    assert all(f' id="{anchor}"' in page for anchor in anchors)
