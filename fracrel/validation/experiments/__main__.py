"""Records the summaries afresh: python -m fracrel.validation.experiments FOLDER."""

import argparse
import json
import re
from pathlib import Path

from fracrel.validation.experiments.catalogue import STUDIES
from fracrel.validation.experiments.study import RECORDED
from fracrel.validation.experiments.summary import differences, rounded


def main() -> None:
    studies = {study.item: study for study in STUDIES.values()}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="The folder of the published measurements.")
    parser.add_argument("--only", choices=studies, action="append", help="Leave the others.")
    given = parser.parse_args()
    recorded = json.loads(RECORDED.read_text("utf-8"))
    for item in given.only or studies:
        summary = studies[item].compute(given.folder, **studies[item].assumed)
        for change in differences(recorded.get(item, summary), summary):
            print(f"{item}: {change}")
        recorded[item] = rounded(summary)
    text = json.dumps(recorded, indent=1, ensure_ascii=False, allow_nan=False)
    compact = re.sub(r"\[[\d,\s]+\]", lambda counts: json.dumps(json.loads(counts[0])), text)
    RECORDED.write_text(compact + "\n", "utf-8")


if __name__ == "__main__":
    main()
