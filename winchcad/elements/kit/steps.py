"""Steps of assembly that several kits share."""

INSERTS = (
    "Melt in every insert, flush with the face that its screw comes from; the STEP shows each. "
    "Square it with a long screw while the plastic is soft."
)
FLANGES = "Screw both flanges to the barrel."
ROLLERS = "Hang each roller on the tips of its two screws."
LOOSE = "A drop of glue holds one that is loose."
