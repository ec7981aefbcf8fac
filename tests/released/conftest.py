import shutil

import pytest

from released.pinning import write_files


@pytest.fixture(scope="session")
def sample_files(tmp_path_factory):
    write_files(folder := tmp_path_factory.mktemp("samples"))
    return folder


@pytest.fixture
def among_files(sample_files, tmp_path, monkeypatch):
    """Work in a fresh folder that holds the sample tables."""
    monkeypatch.chdir(shutil.copytree(sample_files, tmp_path, dirs_exist_ok=True))
    return tmp_path
