"""The compiled time march. It sees only SI numbers, and runs many roofs at once, one to a vector lane.

Every inner loop runs over lanes and calls no library, so that LLVM vectorises it. No lane's result
depends on another lane.
"""
