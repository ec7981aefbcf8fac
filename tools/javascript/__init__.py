"""Turn the book's Python into JavaScript, so that no equation, constant or message is typed twice.

`syntax` translates one function, `program` follows what it refers to, and `stand_ins` replaces the
few parts of the library that cannot cross. The scripts beside them are what the result runs on.

Pyodide would need the network to fetch NumPy. Transcrypt and PScript translate whole modules, and
know neither NumPy nor the objects that a notebook has in memory.
"""
