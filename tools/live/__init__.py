"""What runs in the reader's browser: the calculator, and the explorers that need no Python."""
