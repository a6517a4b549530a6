"""What the shared code knows of any paper: its descriptor, its figures and tables, and where its files go."""
