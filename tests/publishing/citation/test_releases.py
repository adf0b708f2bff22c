import shutil
from dataclasses import replace
from datetime import date
from types import SimpleNamespace

import pytest

from handbook.analysis.pipeline.lookup import entry_of
from handbook.errors import CheckError
from handbook.model import catalogue
from handbook.publishing.citation import record, releases
from handbook.publishing.citation.identifiers import identifiers
from handbook.publishing.site import citations

POINT = "roof-pratt/deflection.point"


def erratum(name, was, now, text="It was wrong."):
    return (
        f'[[erratum]]\nid="{name}"\ndate=2031-02-03\nversion="9.1"\nwas="{was}"\nnow="{now}"\ntext="{text}"\n'
    )


@pytest.fixture
def shelf(roof, tmp_path):
    """Gives a site of one scheme that has been released."""
    site, files = (
        tmp_path / "site",
        {"record": tmp_path / "released.json", "errata": tmp_path / "errata.toml"},
    )
    page = site / "schemes" / "roof-pratt" / "index.html"
    for found in identifiers(roof).values():
        folder, _, anchor = found.link.partition("#")
        (site / folder).mkdir(parents=True, exist_ok=True)
        with (site / folder / "index.html").open("a") as file:
            file.write(f'<p id="{anchor}">')
    (site / "index.html").touch()
    (site / "formulas.json").touch()
    files["errata"].touch()
    record.write_record(record.Record("", "", 0, [], {}), files["record"])

    def release(entry):
        return releases.release([entry], site, date(2030, 1, 2), **files)

    def check(*entries):
        releases.check_released(list(entries), site, **files)

    return SimpleNamespace(site=site, page=page, first=release(roof), release=release, check=check, **files)


def test_the_record_reads_back_and_passes(shelf, roof):
    assert record.read_record(shelf.record) == shelf.first
    assert shelf.first.pages == [
        "formulas.json",
        "index.html",
        "schemes/roof-pratt/forces/index.html",
        "schemes/roof-pratt/index.html",
    ]
    assert f"{POINT}/G1" in shelf.first.contents
    shelf.check(roof)


def test_a_lost_formula_scheme_anchor_or_page_fails(shelf, roof):
    fewer = {name: formula for name, formula in roof.formulas.items() if name != "deflection.point"}
    with pytest.raises(CheckError, match=f"{POINT} has disappeared"):
        shelf.check(replace(roof, formulas=fewer))
    with pytest.raises(CheckError, match=r"roof-pratt/\S+ has disappeared"):
        shelf.check()
    shelf.page.write_text(shelf.page.read_text().replace("deflection.point-C1", "other"))
    with pytest.raises(CheckError, match=f"link of {POINT}/C1"):
        shelf.check(roof)
    shutil.rmtree(shelf.page.parent)
    with pytest.raises(CheckError, match=r"page schemes/roof-pratt/index\.html has disappeared"):
        shelf.check(roof)


def test_a_change_needs_its_own_erratum_which_then_stays(shelf, roof, corrected):
    was, now = (identifiers(entry)[POINT].hash for entry in (roof, corrected))
    for text in ("", erratum(POINT, was, "00000000")):
        shelf.errata.write_text(text)
        with pytest.raises(
            CheckError, match=f'{POINT} has changed with no erratum: was = "{was}", now = "{now}"'
        ):
            shelf.release(corrected)
    shelf.errata.write_text(erratum(POINT, was, now))
    assert shelf.release(corrected).contents[POINT] == (now, "")
    with pytest.raises(CheckError, match="no erratum"):
        shelf.check(roof)
    shelf.errata.write_text("")
    with pytest.raises(CheckError, match="erratum has disappeared"):
        shelf.check(corrected)


def test_renumbering_is_noticed_even_between_equal_coefficients(shelf, roof):
    # Another letter for the slanting length puts its term last, and changes no formula.
    renamed = replace(roof, lengths={"q": roof.lengths["c"]})
    first, second = f"{POINT}/C1", f"{POINT}/C2"
    contents = shelf.first.contents
    assert contents[first][0] == contents[second][0]
    swapped = contents | {first: contents[second], second: contents[first]}
    with pytest.raises(CheckError, match=f"{second} has changed its meaning"):
        shelf.check(renamed)
    record.write_record(shelf.first._replace(contents=swapped), shelf.record)
    with pytest.raises(CheckError, match=f"{first} has changed its meaning"):
        shelf.check(roof)


def test_a_coefficient_goes_only_if_it_is_withdrawn(shelf, roof):
    contents = shelf.first.contents | {f"{POINT}/C9": ("12345678", "abcd")}
    record.write_record(shelf.first._replace(contents=contents), shelf.record)
    with pytest.raises(CheckError, match=f"{POINT}/C9 has disappeared"):
        shelf.check(roof)
    shelf.errata.write_text(erratum(f"{POINT}/C9", "12345678", "withdrawn"))
    shelf.check(roof)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[[erratum", "cannot be read"),
        ("[[errata]]", r"nothing but \[\[erratum"),
        (erratum(POINT, "a", "b", " "), "needs 'text'"),
        (erratum(POINT, "a", "b") + "why=1", "unknown key 'why'"),
        (erratum("roof-pratt/typo", "a", "b"), "names no released id"),
    ],
)
def test_a_faulty_erratum_is_named(shelf, roof, text, message):
    shelf.errata.write_text(text)
    with pytest.raises(CheckError, match=message):
        shelf.check(roof)


def test_the_errata_page_shows_each_erratum_as_text(shelf, roof, monkeypatch):
    sheets = [SimpleNamespace(scheme=catalogue.find("roof-pratt"), entry=roof)]
    monkeypatch.setattr(citations, "read_errata", lambda: record.read_errata(shelf.errata))
    assert "No released formula" in citations.site_files(sheets)["errata.md"]
    shelf.errata.write_text(erratum(POINT, "aaaa", "bbbb", "<script> was wrong"))
    page = citations.site_files(sheets)["errata.md"]
    assert all(x in page for x in ("aaaa", "bbbb", "2031-02-03", "../schemes/roof-pratt/#deflection.point"))
    assert "<script>" not in page


def test_every_id_of_the_ledger_is_released():
    released = record.read_record().contents
    new = [
        name
        for scheme in catalogue.schemes()
        for name in identifiers(entry_of(scheme))
        if name not in released
    ]
    advice = "build the site, run `.venv/bin/python scripts/release.py` and commit the record"
    if new:
        pytest.fail(f"{len(new)} ids, such as {new[0]}, are not yet protected: {advice}")
