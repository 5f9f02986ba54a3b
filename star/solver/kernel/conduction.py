"""Implicit conduction: capacities joined by conductances, so energy is conserved by construction.

Time steps are second-order backward differences (BDF2) of each node's heat content H:

    (3/2 H − 2 H_last + 1/2 H_before) / Δt = net flux into the node

The inner nodes are eliminated, which leaves two equations in the two face temperatures. Only
those need iterating when properties are constant.
"""

from typing import NamedTuple

from star.arrays import Structs
from star.physics.elementary import formula, larger
from star.solver.kernel.layout import Struct


class Weights(NamedTuple):
    """dH/dt = new · H − last · H_last + before · H_before."""

    new: float
    last: float
    before: float


@formula
def time_weights(step_seconds: float, first_step: bool) -> Weights:
    if first_step:  # backward Euler: there is no history yet
        return Weights(1 / step_seconds, 1 / step_seconds, 0.0)
    return Weights(1.5 / step_seconds, 2 / step_seconds, 0.5 / step_seconds)


@formula
def factorise(lanes: int, nodes: Structs, faces: Struct, weights: Weights) -> None:
    """Remove the inner nodes one by one (star-mesh transform), leaving a bridge from face to face."""
    for i in range(len(nodes)):
        node = nodes[i]
        for lane in range(lanes):
            node.ground[lane] = weights.new * node.capacity[lane]
    outer = nodes[0]
    for lane in range(lanes):
        faces.bridge[lane] = outer.conductance[lane]
        faces.outer_ground[lane] = outer.ground[lane]
    for i in range(1, len(nodes) - 1):
        node, inner = nodes[i], nodes[i + 1]
        for lane in range(lanes):
            ground, bridge = node.ground[lane], faces.bridge[lane]
            inverse = 1 / (bridge + ground + node.conductance[lane])
            from_inner = node.conductance[lane] * inverse
            node.inverse[lane] = inverse
            node.from_outer[lane] = bridge * inverse
            node.from_inner[lane] = from_inner
            inner.ground[lane] += from_inner * ground
            faces.outer_ground[lane] += bridge * inverse * ground
            faces.bridge[lane] = bridge * from_inner


@formula
def _stored_load(node: Struct, lane: int, weights: Weights) -> float:
    history = weights.last * node.heat[lane] - weights.before * node.previous_heat[lane]
    load: float = history - weights.new * node.heat_offset[lane]
    return load


@formula
def sweep_loads(lanes: int, nodes: Structs, faces: Struct, weights: Weights) -> None:
    """Carry the heat stored in the inner nodes out to the two faces."""
    outer = nodes[0]
    for lane in range(lanes):
        faces.outer_load[lane] = _stored_load(outer, lane, weights)
    # The last node is a face too: like the first, its from_outer and from_inner stay zero.
    for i in range(1, len(nodes)):
        above, node = nodes[i - 1], nodes[i]
        for lane in range(lanes):
            load = _stored_load(node, lane, weights) + above.from_inner[lane] * above.load[lane]
            node.load[lane] = load
            faces.outer_load[lane] += node.from_outer[lane] * load


@formula
def solve_faces(lanes: int, last: Struct, faces: Struct) -> None:
    """Solve both faces' linearised balances together."""
    for lane in range(lanes):
        bridge = faces.bridge[lane]
        flux = faces.solar[lane] + faces.infrared[lane] + faces.convection[lane] + faces.latent[lane]
        slope = faces.infrared_slope[lane] + faces.convection_slope[lane] + faces.latent_slope[lane]
        outer_ground = faces.outer_ground[lane] - slope
        outer_load = faces.outer_load[lane] + flux - slope * faces.outer_guess[lane]
        inner_ground = last.ground[lane] + faces.deck_slope[lane]
        inner_load = last.load[lane] - faces.deck[lane] + faces.deck_slope[lane] * faces.inner_guess[lane]
        inverse = 1 / (outer_ground * inner_ground + bridge * (outer_ground + inner_ground))
        shared = bridge * (outer_load + inner_load)
        outer = (shared + inner_ground * outer_load) * inverse
        inner = (shared + outer_ground * inner_load) * inverse
        faces.outer[lane] = outer
        faces.inner[lane] = inner
        faces.change[lane] = larger(
            abs(inner - faces.inner_guess[lane]), abs(outer - faces.outer_guess[lane])
        )


@formula
def back_substitute(lanes: int, nodes: Structs, faces: Struct) -> None:
    outer, last = nodes[0], nodes[len(nodes) - 1]
    for lane in range(lanes):
        outer.solution[lane] = faces.outer[lane]
        last.solution[lane] = faces.inner[lane]
    for from_end in range(2, len(nodes)):
        # The modulo hides the backward stride, on which LLVM's overlap check would reject the vector loop.
        i = -from_end % len(nodes)
        node, inner = nodes[i], nodes[i + 1]
        for lane in range(lanes):
            known = node.inverse[lane] * node.load[lane] + node.from_outer[lane] * faces.outer[lane]
            node.solution[lane] = known + node.from_inner[lane] * inner.solution[lane]


@formula
def accept(lanes: int, nodes: Structs) -> None:
    """Make the solution the new state."""
    for i in range(len(nodes)):
        node = nodes[i]
        for lane in range(lanes):
            node.previous_temp[lane] = node.temp[lane]
            node.temp[lane] = node.solution[lane]
            node.previous_heat[lane] = node.heat[lane]
            node.heat[lane] = node.capacity[lane] * node.solution[lane] + node.heat_offset[lane]
