"""The kinds of file that `--only` chooses from. The command line imports this without the CAD kernel."""

KINDS = ("step", "parts", "stl", "bom", "preview", "report", "glb")
