import sys

# nbformat imports jsonschema, which would spend seconds building this parser of web addresses.
sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
