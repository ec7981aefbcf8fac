"""The parts of the calculator's working. All of it is translated, and runs in the page."""
