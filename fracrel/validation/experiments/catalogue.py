"""Every study, by the name of its notebook."""

from pathlib import Path

from fracrel._base.errors import InputError
from fracrel.validation.experiments import bursts, crack_paths, detection, toughness, weld_lives

STUDIES = {
    "experiments_toughness": toughness.STUDY,
    "experiments_weld_lives": weld_lives.STUDY,
    "experiments_crack_paths": crack_paths.STUDY,
    "experiments_bursts": bursts.STUDY,
    "experiments_detection": detection.STUDY,
}


def check_folder(folder: Path) -> None:
    """Refuse a folder whose files cannot be read, before minutes are spent on the book."""
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder. Give the one that holds the measurements.")
    for study in STUDIES.values():
        for sheet in study.sheets:
            sheet.read(folder)
