"""What a friction reducer gives to the report."""

from winchcad.core.figures import ROUND, Figures, MeshPicture, Window


def figures(reducer, _units):
    rollers = reducer.rollers
    sun, roller = rollers.sun / 2 * ROUND, (rollers.circle + rollers.roller * ROUND) / 2
    window = Window(
        name="Sun and roller",
        outlines=[("first", sun), ("second", roller)],
        centre=rollers.sun / 2,
        height=rollers.sun,
        up=1,
    )
    return Figures(
        meshes=[
            MeshPicture(
                title="Rolling contact", windows=[window], legend={}, remark="The squeeze is not drawn."
            )
        ],
        pins={"reducer.roller_circle": ("reducer.roller_circle_mm", "mm")},
        unchecked=("The rollers' pins, and the creep of the contacts.",),
    )
