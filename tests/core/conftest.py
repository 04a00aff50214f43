import pytest

from aplomb.core.readers import ImportOptions, read_file


@pytest.fixture
def read(tmp_path):
    """Write text or bytes to a file without a telling extension, and import it."""

    def read(content, name="day.txt", **options):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_file(tmp_path / name, ImportOptions(**options))

    return read
