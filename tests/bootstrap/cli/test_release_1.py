"""What was written against release 1 keeps working, and what it stored opens whole.

Release 1 itself made the files in `release-1`, from the first sixty beads of the bundled story: a run on two
documents, then an import, an acceptance and a rejection. `interface.json` is what this file prints when it
is run with that release on the path. Never make them again with a later one.
"""

import gzip
import importlib
import inspect
import json
from pathlib import Path

import pytest
from typer.main import get_command

from bootstrap.cli import app
from db import Store
from samples.runs import STORY, table

FROZEN = Path(__file__).parent / "release-1"
KO_EN = ("ko", "en")
PACKAGES = "bootstrap", "bootstrap.report", "db", "lexicons", "simr"
STORE_METHODS = (
    "language_pairs lexicon look_up decide import_pairs runs rounds documents bitext alignment remove_run"
)


def parameters_of(function):
    return [
        [each.name, each.kind.name, "required" if each.default is each.empty else repr(each.default)]
        for each in inspect.signature(function).parameters.values()
    ]


def python_interface():
    """The parameters of each public function, class and method. Other attributes have none."""
    found = {}
    for package in map(importlib.import_module, PACKAGES):
        for name in package.__all__:
            thing, path = getattr(package, name), f"{package.__name__}.{name}"
            found[path] = parameters_of(thing.__init__ if name.endswith("Error") else thing)
            members = STORE_METHODS.split() if thing is Store else vars(thing)
            for member in (member for member in members if not member.startswith("_")):
                value = getattr(thing, member)
                found[f"{path}.{member}"] = parameters_of(value) if inspect.isroutine(value) else []
    return found


def command_line(group, prefix="simr"):
    """Each command's arguments in order, and its options with their defaults."""
    for name, command in group.commands.items():
        if hasattr(command, "commands"):
            yield from command_line(command, f"{prefix} {name}")
        else:
            options = {
                flag: str(each.default) for each in command.params for flag in each.opts if flag[0] == "-"
            }
            arguments = [[each.name, each.required] for each in command.params if each.opts[0][0] != "-"]
            yield f"{prefix} {name}", {"arguments": arguments, "options": options}


def frozen(name):
    return json.loads((FROZEN / name).read_text(encoding="utf-8"))


def test_every_name_stands_and_takes_the_same_calls():
    now = python_interface()
    for name, before in frozen("interface.json")["python"].items():
        old, new = ([each for each in side if each[1] != "KEYWORD_ONLY"] for side in (before, now[name]))
        assert new[: len(old)] == old, name
        assert [each for each in before if each not in now[name]] == [], name
        assert [each for each in now[name] if each not in before and each[2] == "required"] == [], name


def test_every_command_takes_the_same_arguments_and_options():
    now = dict(command_line(get_command(app)))
    for name, before in frozen("interface.json")["commands"].items():
        assert now[name]["arguments"] == before["arguments"], name
        assert before["options"].items() <= now[name]["options"].items(), name


def test_every_file_is_still_written_with_its_old_columns_first(story_out):
    for name, header in frozen("headers.json").items():
        first_line = (
            (story_out / name.replace("NAME", "lighthouse")).read_text(encoding="utf-8").split("\n")[0]
        )
        assert header is None or first_line.split("\t")[: len(header)] == header, name


@pytest.fixture
def old_store():
    path = Path("simr.db")
    path.write_bytes(gzip.decompress((FROZEN / "store.db.gz").read_bytes()))
    return path


def has_all_of(now, before):
    """Whether JSON is as it was, but for new keys."""
    if isinstance(before, dict):
        return all(has_all_of(now[key], value) for key, value in before.items())
    if isinstance(before, list):
        return len(now) == len(before) and all(map(has_all_of, now, before))
    return now == before


def test_its_store_answers_as_it_did_and_reading_leaves_it_alone(simr, old_store):
    before = old_store.read_bytes()
    for command, answer in frozen("answers.json").items():
        assert has_all_of(simr(*command.split(), "--json").json, answer), command
    simr("report")
    assert "has 59 translations" in Path("simr-out/report.html").read_text(encoding="utf-8")
    assert old_store.read_bytes() == before


def test_its_store_is_exported_and_searched(simr, old_store):
    simr("export", "all.tsv", "--all")
    exported = [row for row in table("all.tsv") if row["document"] == "one"]
    assert has_all_of(exported, table(FROZEN / "one.pairs.tsv"))
    assert simr("export", "clean.tmx").out.endswith("Left out 1 copy.\n")
    found = [hit["source"] for hit in simr("search", "등대", "--json").json]
    assert found == [row["source"] for row in table("all.tsv") if "등대" in row["source"]] != []


def test_its_store_is_added_to_and_keeps_its_decisions(simr, old_store):
    simr("export", "before.tsv")
    simr("run", *STORY)
    simr("export", "after.tsv", "--run", 1)
    assert table("after.tsv") == table("before.tsv")
    with Store(old_store) as store:
        entries = {(entry.source, entry.target): entry for entry in store.lexicon(KO_EN)}
    assert (entries["등대", "lighthouse"].run, entries["등대", "lighthouse"].links > 6) == (1, True)
    assert entries["여객선", "ferry"].origin == "accepted"
    assert entries["등대 지기", "lighthouse keeper"].origin == "imported"
    assert ("이장", "headman") not in entries


if __name__ == "__main__":
    sections = {"python": python_interface(), "commands": dict(command_line(get_command(app)))}
    rows = {
        key: ",\n".join(f"{json.dumps(name)}: {json.dumps(value)}" for name, value in each.items())
        for key, each in sections.items()
    }
    print("{" + ",\n".join(f'"{key}": {{\n{lines}\n}}' for key, lines in rows.items()) + "}")
