from fracrel._base.resources import resource_folder


def test_notebooks_are_copied_out_and_a_changed_one_is_kept(command_here, tmp_path):
    assert command_here("notebooks", "mine").returncode == 0
    source = resource_folder("notebooks")
    for original in source.glob("*/*.ipynb"):
        copy = tmp_path / "mine" / original.relative_to(source)
        assert copy.read_bytes() == original.read_bytes()
    changed = tmp_path / "mine" / "explore" / "panels.ipynb"
    changed.write_text("my work")
    again = command_here("notebooks", "mine")
    assert (again.returncode, changed.read_text()) == (0, "my work")
    assert "Kept your" in again.stdout


def test_a_file_is_no_folder_for_notebooks(command_here, tmp_path):
    (tmp_path / "mine").write_text("")
    assert command_here("notebooks", "mine").returncode == 2


def test_the_app_refuses_a_bad_case_before_it_starts(command_here):
    run = command_here("app", "absent.toml", "--no-browser")
    assert (run.returncode, "no such file" in run.stderr) == (2, True)
