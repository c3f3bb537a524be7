"""What a friction reducer gives to the report."""

from winchcad.core.figures import ROUND, Figures, MeshPicture, Window


def figures(reducer, _units):
    rollers = reducer.rollers
    sun, roller = rollers.sun / 2 * ROUND, (rollers.circle + rollers.roller * ROUND) / 2
    window = Window("Sun and roller", [("first", sun), ("second", roller)], rollers.sun / 2, rollers.sun, 1)
    return Figures(
        meshes=[MeshPicture("Rolling contact", [window], {}, "The squeeze is not drawn.")],
        pins={"reducer.roller_circle": ("reducer.roller_circle_mm", "mm")},
        unchecked=("The rollers' pins, and the creep of the contacts.",),
    )
