import errno
import os

import pytest

from lexicons.atomic import whole_file, write_text
from simr.errors import InputError


def test_writes_utf8_into_new_folders_with_normal_permissions(tmp_path):
    path, ordinary = tmp_path / "a" / "b" / "out.txt", tmp_path / "ordinary"
    write_text(path, ["학교\n", "school\n"])
    ordinary.touch()
    assert path.read_bytes() == "학교\nschool\n".encode()
    assert path.stat().st_mode == ordinary.stat().st_mode
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.parametrize(
    ("failure", "raised", "message"),
    [
        (OSError(errno.ENOSPC, "No space left on device"), InputError, "out.txt: .*no space left"),
        (KeyboardInterrupt(), KeyboardInterrupt, None),
    ],
)
def test_a_failure_leaves_the_old_file_and_nothing_else(tmp_path, failure, raised, message):
    path = tmp_path / "out.txt"
    path.write_text("old")
    with pytest.raises(raised, match=message), whole_file(path) as draft:
        draft.write_text("half")
        raise failure
    assert path.read_text() == "old"
    assert list(tmp_path.iterdir()) == [path]


def test_the_next_write_clears_what_a_killed_one_left(tmp_path):
    path = tmp_path / "out.txt"
    with whole_file(path) as draft:
        draft.touch()
    draft.write_text("left behind")
    with whole_file(path) as draft, draft.open("a") as file:
        file.write("new")
    assert path.read_text() == "new"
    assert list(tmp_path.iterdir()) == [path]


def test_a_folder_or_file_in_the_way_is_named(tmp_path):
    (tmp_path / "folder").mkdir()
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match="folder: cannot be written"):
        write_text(tmp_path / "folder", ["x"])
    with pytest.raises(InputError, match="file is a file, not a folder"):
        write_text(tmp_path / "file" / "out.txt", ["x"])


def test_links_and_pipes_are_written_through(tmp_path):
    real, link, pipe = tmp_path / "real", tmp_path / "link", tmp_path / "pipe"
    link.symlink_to(real)
    write_text(link, ["linked"])
    assert link.is_symlink() and real.read_text() == "linked"
    os.mkfifo(pipe)
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)) as reader:
        write_text(pipe, ["piped"])
        assert reader.read() == "piped"
