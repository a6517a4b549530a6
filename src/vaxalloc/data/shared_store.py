"""The store of original files for work outside the workflow."""

import os
from pathlib import Path

from platformdirs import user_cache_path

from vaxalloc.common.bundle import ROOT
from vaxalloc.common.settings import defaults
from vaxalloc.data.retrieval import WORKFLOW_CACHE, RetrievalSettings, Store


def _cache_folder() -> Path:
    """The workflow's cache if there is one here or in the checkout, else the user's cache folder."""
    for path in (WORKFLOW_CACHE, ROOT / WORKFLOW_CACHE):
        if path.is_dir() and os.access(path, os.W_OK):
            return path
    return user_cache_path("vaxalloc")


def original_store() -> Store:
    config = defaults("config")
    return Store(_cache_folder(), config["mirror"], RetrievalSettings(**config["retrieval"]))
