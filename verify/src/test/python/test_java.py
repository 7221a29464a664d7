"""How the package starts Java."""

import os
import subprocess
import sys

import pytest

import qoa
from qoa import _java

OPTIONS = ("QOA_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")


@pytest.fixture
def fake_java(tmp_path, monkeypatch):
    """Makes JAVA_HOME a folder whose java is a script."""

    def make(script, version=None):
        (tmp_path / "bin").mkdir()
        (tmp_path / "bin/java").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "bin/java").chmod(0o755)
        if version:
            (tmp_path / "release").write_text(f'IMPLEMENTOR="x"\nJAVA_VERSION="{version}"\n')

    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    monkeypatch.setenv("QOA_CLASSPATH", "some classes")
    return make


def output(*words, **options):
    return subprocess.run(words, capture_output=True, text=True, check=True, **options).stdout


@pytest.mark.parametrize(
    "variables",
    [
        {},
        {"QOA_JAVA_OPTS": " -Xmx1g  -Dall=* "},
        *({name: "-XX:+UseG1GC"} for name in OPTIONS),
        {"QOA_JAVA_OPTS": "@file"},
        {"JDK_JAVA_OPTIONS": "-XX:VMOptionsFile=file"},
        {"LC_ALL": "C"},
        {"LC_ALL": "", "LC_CTYPE": "C.UTF-8", "LC_TIME": "xx_XX.UTF-8"},
    ],
    ids=str,
)
def test_java_gets_what_the_distribution_gives_it(
    root, tmp_path, monkeypatch, fake_java, variables
):
    fake_java('printf "%s\\n" "$LC_ALL" "$@"', "17.0.1")
    (tmp_path / "classpath").write_text("some classes")
    for name, value in {**dict.fromkeys(OPTIONS, ""), **variables}.items():
        monkeypatch.setenv(name, value)
    env = {**os.environ, "QOA_BUILD": str(tmp_path), "QOA_NAME": "my qoa"}
    expected = output("sh", root / "verify/src/dist/bin/qoa", "a b", env=env)
    assert output(*_java.command(launcher="my qoa"), "a b") == expected


def test_a_java_that_names_its_version_is_not_run(tmp_path, fake_java):
    fake_java(f"touch '{tmp_path}/ran'", "25")
    assert str(tmp_path / "bin/java") in _java.command()
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("script", "version", "fault"),
    [
        ("", "11.0.2", "is Java 11"),
        ("", "1.8.0_392", "is Java 8"),
        ("""echo 'openjdk version "16.0.1" 2021-04-20' >&2""", None, "is Java 16"),
        ("echo Unable to locate a Java Runtime >&2; exit 1", None, "Unable to locate"),
    ],
)
def test_an_old_or_broken_java_says_what_to_install(fake_java, script, version, fault):
    fake_java(script, version)
    with pytest.raises(qoa.QoaError, match=f"(?s){fault}.*Install Java 17"):
        _java.command()


@pytest.mark.parametrize("variable", ["JAVA_HOME", "PATH"])
def test_a_missing_java_says_what_to_install(tmp_path, monkeypatch, variable):
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv(variable, str(tmp_path))
    with pytest.raises(qoa.QoaError, match=f"no Java .. (the )?{variable}.*Install Java 17"):
        _java.command()


def test_it_starts_qoa_from_the_checkout():
    assert qoa.__version__ in output(*_java.command(), "--version")


def test_the_command_becomes_java(root, fake_java):
    fake_java("echo $$", "17")
    folder = root / "verify/src/main/python"
    with subprocess.Popen([sys.executable, "-m", "qoa"], cwd=folder, stdout=subprocess.PIPE) as run:
        assert int(run.stdout.read()) == run.pid


def test_the_command_and_the_checker_do_not_import_networkx(root):
    code = "import sys, qoa.__main__, qoa.checker; print('networkx' in sys.modules)"
    assert output(sys.executable, "-c", code, cwd=root / "verify/src/main/python") == "False\n"
