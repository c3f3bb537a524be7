"""A software renderer in NumPy. It needs no OpenGL, which is missing or crashes on many servers."""
