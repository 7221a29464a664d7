"""How to start the Java program. It follows the distribution's launcher, bin/qoa."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from qoa.errors import QoaError

_LEAST_JAVA = 17
_PACKAGE = Path(__file__).resolve().parent
_INSTALL = (
    f"Install Java {_LEAST_JAVA} or later, and put it on the PATH or name it in JAVA_HOME. "
    "For example: 'apt install default-jre', 'conda install -c conda-forge openjdk', "
    "or https://adoptium.net"
)


def command(*, launcher: str | None = None, terminal: bool = False) -> list[str]:
    """The words that start qoa, to which the caller adds arguments.

    The classes are those of QOA_CLASSPATH, or else the jars in the package. In a checkout they
    are those of its launcher, which first builds them if the sources have changed.

    `launcher` is the name of qoa in the commands that it prints, by default the installed script.
    `terminal` says that standard error can show a progress bar.
    """
    java = _java()
    classpath = os.environ.get("QOA_CLASSPATH")
    if not classpath:
        if not (_PACKAGE / "lib").is_dir():
            return [_checkout_launcher()]
        classpath = str(_PACKAGE / "lib" / "*")
    # OR-Tools is native code, and its protobuf uses Unsafe: newer Javas warn of both unless told.
    words = [*_locale(), java, "-Xlog:disable", "-XX:-UsePerfData"]
    words += ["--enable-native-access=ALL-UNNAMED", "-Dsun.misc.unsafe.memory.access=allow"]
    words += _user_options()
    if not _may_choose_collector():
        words.append("-XX:+UseSerialGC")
    if terminal:
        words.append("-Dqoa.terminal=true")
    # On Windows, Java quotes for cmd.exe only if the launcher is a .bat or has no name.
    if sys.platform != "win32" and (launcher := launcher or _installed_script()):
        words.append(f"-Dqoa.launcher={launcher}")
    return [*words, "-cp", classpath, "qoa.verify.cli.Main"]


def _java() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        place = f"in JAVA_HOME, which is {home}" if home else "on the PATH"
        raise QoaError(f"there is no Java {place}. {_INSTALL}")
    version = _version(java)
    if version is not None and version < _LEAST_JAVA:
        raise QoaError(f"{java} is Java {version}, which is too old. {_INSTALL}")
    return java


def _version(java: str) -> int | None:
    """A Java names its version in a file. Only a wrapper, which has none, must be asked."""
    try:
        text = (Path(java).resolve().parent.parent / "release").read_text(errors="replace")
    except OSError:
        try:
            asked = _run(java, "-version")
        except OSError as error:
            raise QoaError(f"{java} does not run: {error.strerror}. {_INSTALL}") from None
        text = asked.stderr + asked.stdout
        if asked.returncode != 0:
            raise QoaError(f"{java} does not run: {text.strip()}\n{_INSTALL}") from None
    found = re.search(r'(?:JAVA_VERSION=| version )"(?:1\.)?(\d+)', text)
    return int(found[1]) if found else None


def _checkout_launcher() -> str:
    root = _PACKAGE.parent.parent.parent.parent.parent
    if sys.platform == "win32" or not (root / "verify" / "pom.xml").is_file():
        raise QoaError(
            f"there are no jars in {_PACKAGE / 'lib'}. "
            "Install the wheel that 'mvn package' writes, or set QOA_CLASSPATH"
        )
    return str(root / "qoa")


def _installed_script() -> str | None:
    """The script that was installed with this very package, for all users or for one."""
    import sysconfig

    for scheme in (sysconfig.get_paths(), sysconfig.get_paths(f"{os.name}_user")):
        script = Path(scheme["scripts"], "qoa")
        if Path(scheme["purelib"]).resolve() == _PACKAGE.parent and script.is_file():
            return str(script)
    return None


def _user_options() -> list[str]:
    options = os.environ.get("QOA_JAVA_OPTS", "")
    if sys.platform == "win32":
        return [word.replace('"', "") for word in re.findall(r'(?:"[^"]*"|\S)+', options)]
    return options.split()


def _may_choose_collector() -> bool:
    """Java refuses two collectors, so the user's choice stands, and so does a file of options."""
    names = ("QOA_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
    given = " ".join(os.environ.get(name, "") for name in names)
    return bool(re.search("Use.*GC|AggressiveHeap|VMOptionsFile|XX:Flags|@", given, re.DOTALL))


def _locale() -> list[str]:
    """Words that set a locale, where Java would else be unable to open a name that is not ASCII.

    That is so in the C locale, on which Java also falls back if any variable, even LC_TIME, names
    a locale that is not installed. `locale` then warns.
    """
    if sys.platform != "linux":
        return []
    if program := shutil.which("locale"):
        charmap = _run(program, "charmap")
        if charmap.stdout.strip() in ("", "ANSI_X3.4-1968", "ASCII"):
            installed = re.findall(r"(?im)^(?:C|en_US)\.utf-?8$", _run(program, "-a").stdout)
            name = min(installed, default="C.UTF-8")
        elif charmap.stderr:
            name = os.environ.get("LC_CTYPE") or os.environ.get("LANG") or "C.UTF-8"
        else:
            return []
    else:
        name = "C.UTF-8"
    return ["/usr/bin/env", f"LC_ALL={name}"]


def _run(*words: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(words, stdin=subprocess.DEVNULL, capture_output=True, errors="replace")
