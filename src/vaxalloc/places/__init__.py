"""A place's people and contacts, from the packaged data or the user's own. The questions and the campaign share it."""
