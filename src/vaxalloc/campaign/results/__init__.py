"""What a scenario's calls return, and how that is worded, drawn and saved."""
