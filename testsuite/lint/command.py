#!/usr/bin/env python3
"""annotate --lint as a command: its inputs, formats, baseline and terminal."""

import json
import os
import pty
import re
import subprocess
import sys
import traceback
import xml.etree.ElementTree as ElementTree
from collections.abc import Callable
from pathlib import Path
from typing import Any
from urllib.parse import unquote_to_bytes

FIB = """\
fib(N, 1) :- N =< 1, !.
fib(N, F) :- A is N - 1, B is N - 2, fib(A, FA), fib(B, FB), F is FA + FB.
"""
HOSTILE_ATOM = r"""'<a b="&">]]>{0}[x](1)%0A\\\n::error::\e[2Jλ'"""
HOSTILE_NAME = "a <&\"'\\,:%0A#?\n::error::λ.pl"

Result = subprocess.CompletedProcess[str]
CHECKS: list[Callable[[], None]] = []


def check(function: Callable[[], None]) -> Callable[[], None]:
    CHECKS.append(function)
    return function


def write(name: str, text: str) -> None:
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")


def annotate(status: int, *arguments: str) -> Result:
    result = subprocess.run(["annotate", *arguments], capture_output=True, encoding="utf-8")
    assert result.returncode == status, result
    return result


def files_named(text: str) -> list[str]:
    return re.findall(r"^(.*):\d+:\d+: warning: ", text, re.MULTILINE)


def refuses(message: str, *arguments: str) -> None:
    result = annotate(2, *arguments)
    assert message in result.stderr and not result.stdout, result


def sarif_run(status: int, *arguments: str) -> Any:
    log = json.loads(annotate(status, "--lint=sarif", *arguments).stdout)
    assert log["version"] == "2.1.0" and len(log["runs"]) == 1
    return log["runs"][0]


def github_commands(text: str) -> list[tuple[str, dict[str, str], str]]:
    """Reads workflow commands as the runner does. Every line must be one."""
    commands = []
    for line in text.splitlines():
        match = re.fullmatch(r"::(error|warning) (.*?)::(.*)", line)
        assert match, line
        pairs = (pair.split("=", 1) for pair in match[2].split(","))
        properties = {key: unquote_to_bytes(value).decode() for key, value in pairs}
        commands.append((match[1], properties, unquote_to_bytes(match[3]).decode()))
    return commands


def on_terminal(*arguments: str, **environment: str) -> bytes:
    ours, theirs = pty.openpty()
    settings = os.environ | {"TERM": "xterm", "NO_COLOR": ""} | environment
    subprocess.run(["annotate", *arguments], stdout=theirs, stderr=theirs, env=settings)
    os.close(theirs)
    with open(ours, "rb", buffering=0) as screen:
        return screen.read(65536)


@check
def directories_are_walked_in_a_fixed_order() -> None:
    names = [f"src/{folder}/{number:02}.pl" for folder in "ab" for number in range(12)]
    for name in names + ["src/.hidden/x.pl", "src/notes.txt", "src/vendor/x.pl"]:
        write(name, FIB)
    os.symlink("..", "src/a/loop")
    os.mkfifo("src/pipe.pl")
    one, many = (
        annotate(1, "--lint", jobs, "--exclude=vendor", "src", "src/a/00.pl").stdout
        for jobs in ("-j1", "-j8")
    )
    assert one == many and files_named(one) == names


@check
def a_bad_file_does_not_stop_the_others() -> None:
    write("a.pl", "p(.\n")
    write("b.pl", "\0\1\2" * 99)
    write("c.pl", FIB)
    os.mkdir("empty")
    result = annotate(2, "--lint", "a.pl", "b.pl", "missing.pl", "empty", "c.pl")
    assert files_named(result.stdout) == ["c.pl"]
    for part in ("a.pl:1:3: error", "b.pl", "missing.pl", "empty holds no Prolog file"):
        assert part in result.stderr, part


@check
def an_entry_applies_to_the_files_that_define_it() -> None:
    write("a.pl", FIB + "main :- fib(1, _).\nunused(N) :- N > 0, fib(N, _), fib(N, _).\n")
    write("b.pl", FIB)
    text = annotate(1, "--lint", "--entry=main/0", "a.pl", "b.pl").stdout
    assert "b.pl" in files_named(text) and "unused" not in text
    assert "mian/0" in annotate(2, "--lint", "--entry=mian/0", "a.pl", "b.pl").stderr


@check
def bad_options_are_refused() -> None:
    write("a.pl", FIB)
    refuses("no rule is called 'x'", "--lint", "--disable=near-miss,x", "a.pl")
    refuses("--lint must be one of", "--lint=xml", "a.pl")
    refuses("--baseline goes with --lint", "--baseline=b", "a.pl")
    refuses("--jobs must be", "--lint", "-j0", "a.pl")
    refuses("will not write to a.pl", "--lint", "--write-baseline", "a.pl", ".")
    refuses("will not write to a.pl", "--lint", "-o", "a.pl", "a.pl")
    assert not annotate(0, "--lint", "--disable=opportunity", "a.pl").stdout


@check
def text_counts_columns_as_a_screen_does() -> None:
    write("a.pl", FIB.replace("fib(A, FA)", "\n\t/*漢*/fib(A, FA)"))
    assert annotate(1, "--lint", "a.pl").stdout.startswith("a.pl:3:15: warning: ")


@check
def checkstyle_has_each_file_finding_and_error() -> None:
    write("a.pl", FIB)
    write("b.pl", "p.\n")
    write("c.pl", "\np(.\n")
    root = ElementTree.fromstring(annotate(2, "--lint=checkstyle", "a.pl", "b.pl", "c.pl").stdout)
    keys = ("line", "column", "severity", "source")
    assert root.tag == "checkstyle" and root.get("version")
    assert {file.get("name"): [[e.get(k) for k in keys] for e in file] for file in root} == {
        "a.pl": [["2", "38", "warning", "ampersand.opportunity"]],
        "b.pl": [],
        "c.pl": [["2", "3", "error", "ampersand.input"]],
    }


@check
def sarif_has_rules_regions_and_notifications() -> None:
    write("a.pl", FIB)
    run = sarif_run(2, "./a.pl", "missing.pl")
    (result,) = run["results"]
    assert run["tool"]["driver"]["rules"][result["ruleIndex"]]["id"] == result["ruleId"]
    assert result["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "a.pl", "uriBaseId": "%SRCROOT%"},
        "region": {"startLine": 2, "startColumn": 38, "endLine": 2, "endColumn": 48},
    }
    assert "fib(A, FA) & fib(B, FB)" in result["message"]["markdown"]
    (invocation,) = run["invocations"]
    assert not invocation["executionSuccessful"]
    assert "missing.pl" in invocation["toolExecutionNotifications"][0]["message"]["text"]
    assert sarif_run(0, "--disable=opportunity", "a.pl")["results"] == []


@check
def github_gets_one_command_for_each_finding_and_error() -> None:
    write("a.pl", FIB)
    write("b.pl", "::stop-commands::x y.\n")
    result = annotate(2, "--lint=github", "a.pl", "b.pl")
    finding, error = github_commands(result.stdout)
    place = {"file": "a.pl", "line": "2", "endLine": "2", "col": "38", "endColumn": "47"}
    assert finding[:2] == ("warning", place | {"title": "opportunity"})
    assert "\nfib(N, F) :-" in finding[2]
    assert error[0] == "error" and error[1]["file"] == "b.pl" and not result.stderr


@check
def hostile_names_stay_text() -> None:
    write(HOSTILE_NAME, FIB.replace("fib", HOSTILE_ATOM))
    shown = HOSTILE_NAME.replace("\n", "\\n")
    text = annotate(1, "--lint", HOSTILE_NAME).stdout
    assert files_named(text) == [shown] and "\033" not in text

    (file,) = ElementTree.fromstring(annotate(1, "--lint=checkstyle", HOSTILE_NAME).stdout)
    assert file.get("name") == shown and HOSTILE_ATOM in file[0].attrib["message"]

    ((_, properties, message),) = github_commands(annotate(1, "--lint=github", HOSTILE_NAME).stdout)
    assert properties["file"] == HOSTILE_NAME and HOSTILE_ATOM in message

    (result,) = sarif_run(1, HOSTILE_NAME)["results"]
    uri = result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"]
    assert re.fullmatch(r"[\w.%]+", uri, re.ASCII)
    assert unquote_to_bytes(uri).decode() == HOSTILE_NAME
    assert r"{{0}}\[x\](1)" in result["message"]["text"]


@check
def a_name_that_is_not_utf8_stays_text() -> None:
    name = os.fsdecode(b"\xff\x01.pl")
    write(name, FIB)
    ElementTree.fromstring(annotate(1, "--lint=checkstyle", name).stdout)
    assert "%FF%01.pl" in str(sarif_run(1, name))
    annotate(0, "--lint", "--write-baseline=base.json", name)
    annotate(0, "--lint", "--baseline=base.json", name)


@check
def a_baseline_survives_moves_and_hides_nothing_new() -> None:
    write("src/a.pl", FIB)
    assert not annotate(0, "--lint", "--write-baseline=base.json", "src").stdout
    assert json.loads(Path("base.json").read_text())["findings"][0]["file"] == "src/a.pl"
    write("src/a.pl", "% Moved.\nother.\n" + FIB.replace(", ", ",\n    ").replace("FA", "First"))
    annotate(0, "--lint", "--baseline=base.json", os.path.abspath("src/a.pl"))
    os.chdir("src")
    annotate(0, "--lint", "--baseline=../base.json", ".")
    write("a.pl", FIB + FIB.replace("fib", "new"))
    write("b.pl", FIB)
    text = annotate(1, "--lint", "--baseline=../base.json", "a.pl", "b.pl").stdout
    assert files_named(text) == ["a.pl", "b.pl"]


@check
def a_baseline_of_version_1_still_matches() -> None:
    write("a.pl", FIB)
    entry = {"file": "a.pl", "fingerprint": "1ee72832bfaeb846"}
    write("base.json", json.dumps({"version": 1, "findings": [entry]}))
    annotate(0, "--lint", "--baseline=base.json", "a.pl")


@check
def an_entry_about_two_goals_excuses_their_loop_and_no_other() -> None:
    total = "total([], 0).\ntotal([X|Xs], S) :- total(Xs, S0), fib(X, F), S is S0 + F.\n"
    fingerprints = ("1386fcfca7792aae", "1ee72832bfaeb846")  # of total/2's goals, and fib/2's
    entries = [{"file": "a.pl", "fingerprint": fingerprint} for fingerprint in fingerprints]
    write("base.json", json.dumps({"version": 1, "findings": entries}))
    options = ("--lint", "--entry=total(ground,var)", "a.pl")
    write("a.pl", total + FIB)
    assert "the iterations of total/2" in annotate(1, *options).stdout
    annotate(0, "--baseline=base.json", *options)
    write("a.pl", total.replace("fib(X, F)", "fib(X + 1, F)") + FIB)
    assert "the iterations of total/2" in annotate(1, "--baseline=base.json", *options).stdout


@check
def a_bad_baseline_is_refused() -> None:
    write("a.pl", FIB)
    refuses("missing.json", "--lint", "--baseline=missing.json", "a.pl")
    for text, message in (
        ('{"version": 2, "findings": []}', "format version"),
        ('{"version": 1, "findings": [3]}', "finding 1 lacks"),
        ('{"version": "1"}', "lacks"),
        ("", "base.json"),
        ("{", "base.json"),
        ("[" * 200000, "nested too deeply"),
    ):
        write("base.json", text)
        refuses(message, "--lint", "--baseline=base.json", "a.pl")


@check
def colour_is_for_terminals_that_want_it() -> None:
    write("a.pl", FIB)
    assert b"\033[1;35mwarning" in on_terminal("--lint", "a.pl")
    assert b"\033" not in on_terminal("--lint", "a.pl", NO_COLOR="1")
    assert b"\033" not in on_terminal("--lint", "a.pl", TERM="dumb")
    assert "\033" not in annotate(1, "--lint", "a.pl").stdout
    assert "\033" in annotate(1, "--lint", "--color=always", "a.pl").stdout


@check
def a_slow_run_shows_its_progress_on_a_terminal() -> None:
    write("a.pl", "p.\n")
    os.mkfifo("slow.pl")
    with subprocess.Popen(["sh", "-c", "exec >slow.pl; sleep 0.4; echo q."]):
        screen = on_terminal("--lint", "-j1", "slow.pl", "a.pl")
    assert screen.startswith(b"\rchecked ") and b" of 2 files" in screen, screen


def main() -> None:
    for function in CHECKS:
        folder = Path(os.environ["SCRATCH"], function.__name__)
        folder.mkdir()
        os.chdir(folder)
        title = "lint: " + function.__name__.replace("_", " ")
        try:
            function()
            print("ok", title)
        except Exception:
            print("not ok", title)
            traceback.print_exc(file=sys.stdout)


if __name__ == "__main__":
    main()
