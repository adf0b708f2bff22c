from dataclasses import replace

import pytest

from handbook.analysis.pipeline import stages
from handbook.errors import CheckError, InputError
from handbook.formulas import ledger
from handbook.model import catalogue
from handbook.publishing.build import run
from handbook.publishing.build.reconcile import differences
from tests.schemes import listed


@pytest.fixture
def stored(tmp_path):
    entry = listed("pratt-through")[1]
    ledger.write(entry, tmp_path)
    return entry, tmp_path


def altered(entry):
    quantity = entry.formulas["shift.point"].sums["X"]
    return replace(entry, sums=entry.sums | {quantity: replace(entry.sums[quantity], terms={})})


def test_the_ledger_holds_exactly_the_catalogue():
    assert sorted(path.stem for path in ledger.FOLDER.glob("*.json")) == catalogue.ids()
    assert all(entry.digest == scheme.digest for scheme, entry in map(listed, catalogue.ids()))


def test_an_equal_entry_needs_no_writing(stored):
    entry, folder = stored
    assert differences([entry], "frozen", folder) == ([], [])


@pytest.mark.parametrize("policy", ["frozen", "follow"])
def test_a_changed_coefficient_of_an_unchanged_scheme_is_refused(stored, policy):
    entry, folder = stored
    with pytest.raises(CheckError, match=r"pratt-through: shift\.point"):
        differences([altered(entry)], policy, folder)
    assert differences([altered(entry)], "update", folder)[0]


def test_the_ledger_follows_an_edited_or_removed_scheme_unless_frozen(stored):
    entry, folder = stored
    edited = replace(altered(entry), digest="another")
    assert differences([edited], "follow", folder) == ([edited], [])
    assert differences([], "follow", folder) == ([], [folder / "pratt-through.json"])
    for entries in ([edited], []):
        with pytest.raises(CheckError, match="ledger differs"):
            differences(entries, "frozen", folder)


def test_a_damaged_ledger_file_is_named(tmp_path):
    (tmp_path / "broken.json").write_text('{"scheme": ')
    with pytest.raises(CheckError, match=r"broken\.json is damaged"):
        ledger.read("broken", tmp_path)


def test_a_failed_check_stops_the_build_and_leaves_the_site_and_the_ledger_whole(tmp_path, monkeypatch):
    scheme, entry = listed("pratt-through")
    monkeypatch.setenv("HANDBOOK_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(catalogue, "schemes", lambda: [scheme])
    monkeypatch.setattr(stages, "derive", lambda *_: altered(entry))
    site = tmp_path / "out" / "site"
    for folder in ("schemes", "css"):
        (site / folder).mkdir(parents=True)
    (site / "css" / "handbook.css").write_text("the last site")
    before = ledger.path(scheme.id).read_bytes()
    with pytest.raises(CheckError, match=r"shift\.point"):
        run.build(site, "update")
    assert (site / "css" / "handbook.css").read_text() == "the last site"
    assert ledger.path(scheme.id).read_bytes() == before
    assert list(site.parent.iterdir()) == [site]


def test_a_folder_with_other_files_is_not_replaced(tmp_path):
    (tmp_path / "thesis.tex").write_text("years of work")
    with pytest.raises(InputError, match="something other"):
        run.build(tmp_path)
    assert (tmp_path / "thesis.tex").exists()
