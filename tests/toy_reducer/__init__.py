"""A friction planetary: three plain rollers, squeezed between a sun and the housing's bore, turn a carrier.

It is the least that a kind of reducer needs, and the example in docs/development.md. It is no product: it has
no bearings in its rollers, no oil plugs, and one check of its own.
"""

from winchcad.core.kind import ReducerKind

KIND = ReducerKind(name="friction reducer", folder=__name__, lacks=("kit", "studies"))
