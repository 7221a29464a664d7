"""The build backend (PEP 517) for pip. It has Maven write the wheel, and needs no other package."""

from __future__ import annotations

import os
import shutil
import subprocess
from pathlib import Path

_FOLDER = "target/wheel"


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    """Builds without the tests and linters, in a folder that no checked build uses."""
    verify = Path(__file__).resolve().parent.parent.parent.parent
    if not (verify / "pom.xml").is_file():
        raise SystemExit("qoa: building needs the whole repository, not this folder alone")
    maven = shutil.which("mvn")
    home = os.environ.get("JAVA_HOME")
    if not maven or not shutil.which("javac", path=os.path.join(home, "bin") if home else None):
        raise SystemExit(
            "qoa: building needs Maven (mvn) and a JDK, 17 or later, and there is no "
            + ("mvn on the PATH" if not maven else f"javac in {home or 'the PATH'}")
            + ". On Debian or Ubuntu: apt install maven default-jdk. A wheel needs only Java."
        )
    for old in verify.glob(f"{_FOLDER}/*.whl"):
        old.unlink()
    options = ["-P!checks", "-Dmaven.test.skip=true", f"-Dbuild.folder={_FOLDER}"]
    build = subprocess.run(
        [maven, "--batch-mode", "--quiet", *options, "package"],
        cwd=verify.parent,
        stdin=subprocess.DEVNULL,
    )
    if build.returncode != 0:
        raise SystemExit("qoa: Maven failed, as it says above. It needs a JDK, 17 or later.")
    (wheel,) = verify.glob(f"{_FOLDER}/*.whl")
    shutil.copy(wheel, wheel_directory)
    return wheel.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """Refuses, since the sources of the jars lie outside this folder."""
    raise SystemExit("qoa: there is no source distribution; build a wheel, or install from git")
