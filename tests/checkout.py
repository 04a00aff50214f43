"""Makes the checkout importable as ``aplomb``, whatever its folder is called. Import it first."""

import importlib.util
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

if "aplomb" not in sys.modules:
    spec = importlib.util.spec_from_file_location("aplomb", ROOT / "__init__.py")
    sys.modules["aplomb"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules["aplomb"])
