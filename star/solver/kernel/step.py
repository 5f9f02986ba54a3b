"""One time step: iterate the linearised equations until every lane has converged."""

import math

from star.arrays import Structs
from star.physics.elementary import clamp, formula, larger
from star.solver.kernel import conduction, properties, surfaces
from star.solver.kernel.conditions import Moment, conditions_at
from star.solver.kernel.layout import Model, Struct

_LARGEST_MOVE = 40.0  # K in one iteration
_PLAIN_ITERATIONS = 6
_BISECTIONS = 40  # then the bracket is found afresh, as the other unknowns have moved


@formula
def _unconverged(model: Model, faces: Struct) -> int:
    count = 0
    for lane in range(model.lanes):
        count += 0 if faces.change[lane] <= model.tolerance else 1  # NaN counts as unconverged
    return count


@formula
def _moved(guess: float, solution: float, stride: float, converged: bool) -> float:
    """A converged lane keeps its guess, so further iterations give it the same solution again."""
    return guess + (0.0 if converged else stride) * clamp(solution - guess, -_LARGEST_MOVE, _LARGEST_MOVE)


@formula
def _move_faces(model: Model, faces: Struct) -> bool:
    """Tells whether any inner face moved. Under insulation, the first guess is usually close enough."""
    moves = 0
    for lane in range(model.lanes):
        converged = faces.change[lane] <= model.tolerance
        faces.outer_guess[lane] = _moved(faces.outer_guess[lane], faces.outer[lane], 1.0, converged)
        settled = abs(faces.inner[lane] - faces.inner_guess[lane]) <= model.tolerance
        faces.inner_guess[lane] = _moved(faces.inner_guess[lane], faces.inner[lane], 1.0, settled)
        moves += 0 if settled else 1
    return moves > 0


@formula
def _bisect_outer(lanes: int, faces: Struct, restart: bool) -> None:
    """Aim between the last guesses that were too cold and too warm, once there is one of each.

    Newton's method alone can cycle: dew in still air puts a cusp in the balance.
    """
    for lane in range(lanes):
        guess, too_cold = faces.outer_guess[lane], faces.outer[lane] > faces.outer_guess[lane]
        low = guess if too_cold else -math.inf if restart else faces.too_cold[lane]
        high = guess if not too_cold else math.inf if restart else faces.too_warm[lane]
        faces.too_cold[lane], faces.too_warm[lane] = low, high
        faces.outer[lane] = 0.5 * (low + high) if high - low < math.inf else faces.outer[lane]


@formula
def _move_nodes(model: Model, nodes: Structs, faces: Struct, iteration: int) -> None:
    stride = 1.0 if iteration < _PLAIN_ITERATIONS or iteration % 2 else 0.4  # breaks a two-step cycle
    for i in range(len(nodes)):
        node = nodes[i]
        for lane in range(model.lanes):
            converged = faces.change[lane] <= model.tolerance
            node.guess[lane] = _moved(node.guess[lane], node.solution[lane], stride, converged)


@formula
def _measure_node_changes(lanes: int, nodes: Structs, faces: Struct) -> None:
    for i in range(len(nodes)):
        node = nodes[i]
        for lane in range(lanes):
            change = abs(node.solution[lane] - node.guess[lane])
            faces.change[lane] = larger(change, faces.change[lane])


@formula
def _predict(lanes: int, nodes: Structs, faces: Struct, refresh: bool) -> None:
    outer, last = nodes[0], nodes[len(nodes) - 1]
    for lane in range(lanes):
        faces.outer_guess[lane] = 2 * outer.temp[lane] - outer.previous_temp[lane]
        faces.inner_guess[lane] = 2 * last.temp[lane] - last.previous_temp[lane]
    if refresh:
        for i in range(len(nodes)):
            node = nodes[i]
            for lane in range(lanes):
                node.guess[lane] = 2 * node.temp[lane] - node.previous_temp[lane]


@formula
def take_step(
    model: Model,
    nodes: Structs,
    conductance_hinges: Structs,
    capacity_hinges: Structs,
    faces: Struct,
    moment: Moment,
    steps_taken: int,
) -> bool:
    """Advance all lanes, and tell whether they all converged."""
    now = conditions_at(moment)
    weights = conduction.time_weights(model.step_seconds, steps_taken == 0)
    refresh = model.variable or steps_taken < 2  # the weights change after the first step
    _predict(model.lanes, nodes, faces, refresh)
    iteration, wet, inner_moved = 0, False, True
    while True:
        if model.variable or iteration == 0:
            if refresh:
                properties.update_capacities(model.lanes, nodes, capacity_hinges)
                properties.update_conductances(model, nodes, conductance_hinges)
                conduction.factorise(model.lanes, nodes, faces, weights)
            conduction.sweep_loads(model.lanes, nodes, faces, weights)
        surfaces.linearise_outer(model, faces, now)
        if inner_moved:
            surfaces.linearise_inner(model, faces, now)
        if model.dew and not wet and surfaces.is_wet(model.lanes, faces, now):
            wet = True
            # Dew reads the weather again, or LLVM would hoist its formulas and run them in dry steps too.
            if model.corrected_dew:
                surfaces.correct_dew(model, faces, conditions_at(moment))
        if wet:
            surfaces.linearise_dew(model, faces, conditions_at(moment))
        elif iteration == 0:
            surfaces.keep_dry(model.lanes, faces)
        conduction.solve_faces(model.lanes, nodes[len(nodes) - 1], faces)
        if model.variable:
            conduction.back_substitute(model.lanes, nodes, faces)
            _measure_node_changes(model.lanes, nodes, faces)
        iteration += 1
        converged = _unconverged(model, faces) == 0
        if converged or iteration >= model.max_iterations:
            break
        if iteration >= _PLAIN_ITERATIONS:
            _bisect_outer(model.lanes, faces, (iteration - _PLAIN_ITERATIONS) % _BISECTIONS == 0)
        inner_moved = _move_faces(model, faces)
        if model.variable:
            properties.stop_at_knots(model.lanes, nodes, capacity_hinges)
            _move_nodes(model, nodes, faces, iteration)
    if not model.variable:
        conduction.back_substitute(model.lanes, nodes, faces)
    conduction.accept(model.lanes, nodes)
    surfaces.end_step(model, faces)
    if wet:
        surfaces.keep_water(model, faces)
    return converged
