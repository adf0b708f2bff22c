"""Installs the test tools and a browser, brings site/ up to date, and runs the tests.

Arguments go on to pytest. `-m slow` runs the tests that need Octave, LibreOffice or a fresh installation.
"""

import os
import platform
import shutil
import subprocess
import sys

from environment import install, python


def set_up_browser() -> None:
    """The headless shell opens a page in half the time of the whole browser."""
    if os.environ.get("HANDBOOK_CHROMIUM") or shutil.which("chromium-headless-shell"):
        return
    if _is_root() and shutil.which("apt-get") and _is_debian():
        subprocess.run(["apt-get", "update", "-qq"], check=True)
        packages = ["chromium-headless-shell", "fonts-liberation"]
        environment = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
        subprocess.run(
            ["apt-get", "install", "-y", "-qq", "--no-install-recommends", *packages],
            check=True,
            env=environment,
        )
    elif not shutil.which("chromium"):
        python("-m", "playwright", "install", "chromium")


def _is_root() -> bool:
    return hasattr(os, "geteuid") and os.geteuid() == 0


def _is_debian() -> bool:
    """Ubuntu's package of that name is only a pointer to a snap."""
    return platform.freedesktop_os_release().get("ID") == "debian"


if __name__ == "__main__":
    install("dev")
    set_up_browser()
    python("-m", "handbook", "build", "--frozen")
    python("-m", "pytest", "-n", "auto", "--dist", "worksteal", "-m", "not slow", *sys.argv[1:])
