"""Make the stored checkpoint and its output file: graphs on 6 vertices, stopped after about 40.

Run it only for a new version of the format. Samples of older versions stay, and must still resume.
"""

from itertools import islice
from pathlib import Path

import canimage as ci

if __name__ == "__main__":
    checkpoint, output = (Path(__file__).with_name(f"checkpoint-1.{ending}") for ending in ("json", "txt"))
    checkpoint.unlink(missing_ok=True)
    output.unlink(missing_ok=True)
    with ci.orbit_representatives(ci.groups.msets(6, 2), checkpoint=checkpoint, output=output) as graphs:
        list(islice(graphs, 40))
    print(f"{checkpoint} and {output}: {len(output.read_text().splitlines())} graphs")
