"""What the shared code knows of any paper: its descriptor, its exhibits and where its files go."""
