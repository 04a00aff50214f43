"""Public data that tests read but the project does not ship. docs/validation.md lists the files."""

import os
from pathlib import Path

import pytest
from checkout import ROOT

DATA = Path(os.environ.get("APLOMB_DATA", ROOT.parent / "shared" / "data"))

needs_data = pytest.mark.skipif(not DATA.is_dir(), reason=f"no public data in {DATA}; set APLOMB_DATA")
