"""Puts the checkout on the path, and keeps the tests away from the user's own Qt settings."""

import os
import tempfile

import checkout  # noqa: F401

SETTINGS = tempfile.TemporaryDirectory(prefix="aplomb-settings-")
os.environ["XDG_CONFIG_HOME"] = SETTINGS.name
