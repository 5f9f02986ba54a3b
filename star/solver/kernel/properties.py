"""Properties that depend on temperature, linearised about each node's latest guess."""

from star.arrays import Structs
from star.physics import air_space
from star.physics.elementary import formula, larger
from star.solver.kernel.layout import Model

_JUST_PAST = 1e-6


@formula
def heat_content(nodes: Structs, capacity_hinges: Structs, i: int, lane: int, temp: float) -> float:
    """J/m²: the integral of a node's capacity."""
    heat: float = nodes[i].base_capacity[lane] * temp
    for hinge in capacity_hinges[i]:
        heat += 0.5 * hinge.bend[lane] * larger(temp - hinge.knot[lane], 0.0) ** 2
    return heat


@formula
def update_capacities(lanes: int, nodes: Structs, hinges: Structs) -> None:
    """Make heat = capacity · T + heat_offset the tangent to the heat content."""
    for i in range(len(nodes)):
        node = nodes[i]
        for lane in range(lanes):
            node.capacity[lane] = node.base_capacity[lane]
            node.heat_offset[lane] = 0.0
        for k in range(hinges.shape[1]):
            hinge = hinges[i, k]
            for lane in range(lanes):
                beyond = larger(node.guess[lane] - hinge.knot[lane], 0.0)
                node.capacity[lane] += hinge.bend[lane] * beyond
                node.heat_offset[lane] += hinge.bend[lane] * beyond * (0.5 * beyond - node.guess[lane])


@formula
def update_conductances(model: Model, nodes: Structs, hinges: Structs) -> None:
    """Take each cell's conductance at its mean temperature, which is exact for a linear k(T)."""
    for i in range(len(nodes) - 1):
        node, inner = nodes[i], nodes[i + 1]
        if node.gap[0] > 0:  # all lanes have their air spaces in the same cells
            for lane in range(model.lanes):
                node.conductance[lane] = air_space.conductance(
                    node.guess[lane],
                    inner.guess[lane],
                    node.gap[lane],
                    node.gap_emittance[lane],
                    model.curves,
                )
            continue
        for lane in range(model.lanes):
            node.conductance[lane] = node.base_conductance[lane]
        for k in range(hinges.shape[1]):
            hinge = hinges[i, k]
            for lane in range(model.lanes):
                mean = 0.5 * (node.guess[lane] + inner.guess[lane])
                node.conductance[lane] += hinge.bend[lane] * larger(mean - hinge.knot[lane], 0.0)


@formula
def stop_at_knots(lanes: int, nodes: Structs, hinges: Structs) -> None:
    """Halt each node's move just past the first bend in its capacity, so Newton cannot leap a peak."""
    for i in range(len(nodes)):
        node = nodes[i]
        for k in range(hinges.shape[1]):
            hinge = hinges[i, k]
            for lane in range(lanes):
                knot, start, end = hinge.knot[lane], node.guess[lane], node.solution[lane]
                crosses = (start - knot) * (end - knot) < 0 and hinge.bend[lane] != 0
                past = knot + (_JUST_PAST if end > start else -_JUST_PAST)
                node.solution[lane] = past if crosses else end
