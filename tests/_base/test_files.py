import errno
import os
from pathlib import Path

import pytest

from fracrel import InputError
from fracrel._base import files
from fracrel._base.errors import failure_message


def raising(error):
    def fail(*_, **__):
        raise error

    return fail


@pytest.fixture
def output(tmp_path):
    (tmp_path / "out.xlsx").write_text("earlier")
    return tmp_path / "out.xlsx"


@pytest.mark.parametrize("refused", ["open", "replace"])
def test_an_output_that_windows_has_locked_is_noticed(output, monkeypatch, refused):
    monkeypatch.setattr(files, "_WINDOWS", True)
    files.check_writable(output)
    monkeypatch.setattr(Path, refused, raising(PermissionError(errno.EACCES, "in use")))
    with pytest.raises(InputError, match=r"out.xlsx is open in another program.*Close it"):
        files.check_writable(output)


@pytest.mark.parametrize("marker", ["~$out.xlsx", ".~lock.out.xlsx#"])
def test_an_output_that_a_spreadsheet_has_marked_is_noticed(output, marker):
    output.with_name(marker).touch()
    with pytest.raises(InputError, match="is open in another program"):
        files.check_writable(output)


def test_a_full_disk_names_the_output_and_leaves_the_earlier_one(output, monkeypatch):
    monkeypatch.setattr(os, "fsync", raising(OSError(errno.ENOSPC, "No space")))
    with pytest.raises(OSError) as caught:
        files.write_atomically(output, "new")
    assert "out.xlsx could not be written: the disk is full" in failure_message(caught.value)
    assert [path.read_text() for path in output.parent.iterdir()] == ["earlier"]


def test_files_are_told_apart_where_every_inode_is_0(output, monkeypatch):
    other, real = output.with_name("other.csv"), Path.stat
    other.touch()

    def without_inode(path, **options):
        mode, _, *rest = real(path, **options)
        return os.stat_result((mode, 0, *rest))

    monkeypatch.setattr(Path, "stat", without_inode)
    files.check_not_inputs([output], [other])
    with pytest.raises(InputError, match="is one of the inputs"):
        files.check_not_inputs([output], [output.parent / ".." / output.parent.name / output.name])
