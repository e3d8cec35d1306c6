"""Opens every page of a built book from disk: python -m tests.browser.crawl FOLDER."""

import sys
from pathlib import Path

from tests.browser.chromium import offline_page, page_faults

if __name__ == "__main__":
    paths = [p for p in sorted(Path(sys.argv[1]).rglob("*.html")) if "_static" not in p.parts]
    with offline_page() as (page, outside):
        faults = [fault for path in paths for fault in page_faults(page, path)]
    faults += [f"outside request: {url}" for url in outside]
    print(f"Opened {len(paths)} pages of the book.")
    sys.exit("\n".join(faults) or not paths)
