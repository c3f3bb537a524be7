"""All the beams that a design's sizing rated."""

from winchcad.core.beam import Beams
from winchcad.core.design import Design
from winchcad.elements.gearbox.record import Reducer
from winchcad.machines.precessional.record import PrecessionalWinch
from winchcad.machines.winch.record import LoneReducer, Winch
from winchcad.reducers.strain_wave.record import WaveReducer
from winchcad.reducers.worm.record import LoneWormReducer, WormGearbox, WormReducer


def _geared(reducer: Reducer | WormGearbox) -> Beams:
    """A planetary's suns carry torque alone."""
    if isinstance(reducer, WormReducer):
        reducer = reducer.gearbox
    if isinstance(reducer, WormGearbox):
        return reducer.output.beams + reducer.input.beams
    return reducer.shaft.beams if isinstance(reducer, WaveReducer) else ()


def beams(design: Design) -> Beams:
    """From the output to the input. A part alone and a kit have none."""
    subject = design._subject
    if isinstance(subject, Winch):
        others = (piece.beams for piece in (subject.shaft, subject.frame.level_wind) if piece)
        return subject.drum.beams + _geared(subject.reducer) + sum(others, ())
    if isinstance(subject, PrecessionalWinch):
        return subject.drum.beams + subject.shaft.beams
    if isinstance(subject, LoneReducer):
        return subject.output_spindle.beams + _geared(subject.reducer) + subject.input_spindle.beams
    return _geared(subject.gearbox) if isinstance(subject, LoneWormReducer) else ()
