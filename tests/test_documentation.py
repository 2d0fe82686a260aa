"""The manual's examples run, and it leaves no command or option out."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
from typer.main import get_command

from bootstrap.cli import app
from samples.runs import STORY

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def text_of(page):
    return page.read_text(encoding="utf-8")


@pytest.fixture
def guide(simr):
    for story, name in zip(STORY, ("guide.ko.txt", "guide.en.txt"), strict=True):
        shutil.copy(story, name)


def test_the_readmes_commands_run(simr, guide):
    lines = re.findall(r"^    simr (.*?)(?: +#.*)?$", text_of(PAGES[0]), re.MULTILINE)
    shown = [simr(*shlex.split(line)).out for line in lines]
    assert len(shown) >= 3
    assert all(shown)
    assert Path("simr-out/guide.tmx").exists()


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "```python" in text_of(page)], ids=lambda page: page.name
)
def test_python_examples_run(page, simr, guide):
    simr("run", "guide.ko.txt", "guide.en.txt")
    for example in re.findall(r"```python\n(.*?)```", text_of(page), re.DOTALL):
        names = {}
        exec(example, names)
        assert {"run", "Store"} & set(names)


def commands_of(group, prefix="simr"):
    for name, command in group.commands.items():
        if hasattr(command, "commands"):
            yield from commands_of(command, f"{prefix} {name}")
        else:
            yield f"{prefix} {name}", command


def test_every_command_and_option_is_documented():
    manual = "\n".join(map(text_of, PAGES))
    commands = dict(commands_of(get_command(app)))
    options = {flag for command in commands.values() for option in command.params for flag in option.opts}
    assert "--no-refine" in options
    assert [
        name for name in (*commands, *options) if name.startswith(("simr", "--")) and name not in manual
    ] == []


def test_links_lead_to_pages_and_headings():
    links = [(page, link) for page in PAGES for link in re.findall(r"\]\(([^):]+)\)", text_of(page))]
    assert links
    for page, link in links:
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        assert target.exists(), (page.name, link)
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(target), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in headings
            ], link
