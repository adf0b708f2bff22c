"""What Windows and macOS do otherwise, imitated here."""

import errno
import io
import mimetypes
import multiprocessing
import sys
import threading
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from http.client import HTTPConnection
from pathlib import Path

import pytest

from handbook.analysis.pipeline import parallel, stages
from handbook.errors import InputError
from handbook.formulas import ledger
from handbook.interface import cli
from handbook.interface.cli.server import Server
from handbook.model import catalogue
from handbook.model.scheme.reader import read_scheme
from handbook.publishing.build import folders


@pytest.fixture
def redirected(monkeypatch):
    """Gives a function that returns the bytes that a command writes to a file under a Western code page."""
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)

    def run(words):
        stream = io.TextIOWrapper(io.BytesIO(), encoding="cp1252", newline="\r\n")
        with monkeypatch.context() as patch:
            patch.setattr(sys, "stdout", stream)
            assert cli.main(words.split()) == 0
        return stream.buffer.getvalue()

    return run


def test_redirected_output_is_utf_8_unless_another_encoding_is_chosen(redirected, monkeypatch):
    assert "Δ" in redirected("show warren deflection.point").decode()
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    assert rb"\u0394" in redirected("show warren deflection.point")


@pytest.mark.parametrize("words", ["forces warren n=2 --csv", "export warren n=2 --format csv"])
def test_csv_has_the_same_line_ends_everywhere(redirected, words):
    data = redirected(words)
    assert (data.count(b"\n"), data.count(b"\r")) == (8, 0)


def test_a_closed_pipe_is_told_from_a_bad_file_name(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    assert cli._is_closed_pipe(OSError(errno.EINVAL, "Invalid argument"))
    assert not cli._is_closed_pipe(OSError(errno.EINVAL, "Invalid argument", "what?.csv"))


def test_the_server_does_not_trust_the_registry(tmp_path, monkeypatch):
    for guess in ("guess_type", "guess_file_type"):
        monkeypatch.setattr(mimetypes, guess, lambda *_: ("text/plain", None), raising=False)
    types = {
        "a.js": "text/javascript",
        "a.css": "text/css",
        "a.json": "application/json",
        "a.svg": "image/svg+xml",
        "a.woff2": "font/woff2",
        "a.pdf": "application/pdf",
        "index.html": "text/html",
    }
    found = {}
    with Server(tmp_path, 0) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        for name in types:
            (tmp_path / name).touch()
            connection = HTTPConnection(*server.server_address)
            connection.request("GET", f"/{name.removesuffix('index.html')}")
            found[name] = connection.getresponse().getheader("Content-Type")
            connection.close()
        server.shutdown()
    assert found == types


def test_a_port_in_use_is_named(handbook, tmp_path):
    for folder in ("schemes", "css"):
        (tmp_path / folder).mkdir()
    (tmp_path / "css" / "handbook.css").touch()
    with Server(tmp_path, 0) as server:
        code, _, error = handbook("serve", "--dir", tmp_path, "--port", server.server_address[1])
    assert (code, "choose another with --port" in error) == (2, True)


@pytest.fixture
def replaced(tmp_path, monkeypatch):
    """Replaces a site while renaming one of the two folders is refused so many times."""
    rename = Path.rename
    monkeypatch.setattr(folders, "_PAUSES", (0, 0))
    for name in ("new", "site"):
        (tmp_path / name).mkdir()
        (tmp_path / name / f"{name}.html").touch()

    def run(locked, times):
        refusals = [PermissionError(errno.EACCES, "Access is denied")] * times

        def guarded(source, target):
            if source.name == locked and refusals:
                raise refusals.pop()
            return rename(source, target)

        monkeypatch.setattr(Path, "rename", guarded)
        folders.replace_folder(tmp_path / "new", tmp_path / "site", tmp_path / "previous")

    return run


@pytest.mark.parametrize("locked", ["new", "site"])
def test_a_folder_that_is_open_for_a_moment_is_waited_for(replaced, tmp_path, locked):
    replaced(locked, 2)
    assert (tmp_path / "site" / "new.html").exists()


@pytest.mark.parametrize("locked", ["new", "site"])
def test_a_folder_that_stays_open_leaves_the_last_site_whole(replaced, tmp_path, locked):
    with pytest.raises(InputError, match="close any program"):
        replaced(locked, 3)
    assert (tmp_path / "site" / "site.html").exists()


def test_a_scheme_with_crlf_is_that_of_the_ledger(tmp_path):
    scheme = catalogue.find("warren")
    (path := tmp_path / "warren.toml").write_text(scheme.text, encoding="utf-8", newline="\r\n")
    assert (read_scheme(path).text, read_scheme(path).digest) == (scheme.text, ledger.read("warren").digest)


def test_a_scheme_file_is_not_overwritten_under_another_name(handbook, tmp_path):
    (path := tmp_path / "own.toml").write_text(catalogue.find("warren").text, encoding="utf-8")
    (tmp_path / "same.toml").hardlink_to(path)
    code, _, error = handbook("export", path, "-o", tmp_path / "same.toml")
    assert (code, "overwrite" in error) == (2, True)


def test_a_spawned_worker_derives_the_entry_of_the_ledger(monkeypatch):
    spawning = partial(ProcessPoolExecutor, mp_context=multiprocessing.get_context("spawn"))
    monkeypatch.setattr(parallel, "ProcessPoolExecutor", spawning)
    job = partial(stages.run, catalogue.find("cantilever-warren"), thorough=False)
    entry = parallel.run_all("deriving", {"scheme": job, "other": int})["scheme"].entry
    assert entry.sums == ledger.read("cantilever-warren").sums
