"""The calculator's logic. It runs in Python for the tests, and is translated for the page."""
