"""The data layer: retrieval, parsing and derived inputs."""
