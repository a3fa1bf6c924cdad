import os
import subprocess
from pathlib import Path

import pytest
import readers

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("TAFEL_BUILD", ROOT / "build"))
SAMPLES = ["marked", "formal", "song"]
SEEDS = int(os.environ.get("TAFEL_SEEDS", "20"))
MILD = [f"mild{seed}" for seed in range(SEEDS)]
WILD = [f"wild{seed}" for seed in range(SEEDS)]


@pytest.fixture(scope="session")
def written(tmp_path_factory):
    """A folder with the scores of tests/io/ in every format."""
    folder = tmp_path_factory.mktemp("written")
    subprocess.run([BUILD / "write_samples", folder, str(SEEDS)], check=True)
    return folder


@pytest.fixture(scope="session")
def resaved(written, tmp_path_factory):
    """A folder with the same scores as MusicXML, after MuseScore has opened and saved them."""
    folder = tmp_path_factory.mktemp("musescore")
    readers.convert_with_musescore(sorted(written.glob("*.mxl")), folder)
    return folder
