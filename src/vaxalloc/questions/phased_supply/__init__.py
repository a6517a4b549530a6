"""The set-up and the search behind `schedule`."""
