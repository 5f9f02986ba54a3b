"""The march through time: warm up, then step through every record."""

from star.arrays import Ints, Structs
from star.physics.elementary import formula
from star.solver.kernel import surfaces, tally
from star.solver.kernel.conditions import Moment, conditions_at
from star.solver.kernel.layout import Model, Struct
from star.solver.kernel.properties import heat_content
from star.solver.kernel.step import take_step


@formula
def _start(lanes: int, nodes: Structs, capacity_hinges: Structs, faces: Struct) -> None:
    for i in range(len(nodes)):
        node = nodes[i]
        for lane in range(lanes):
            node.previous_temp[lane] = node.temp[lane]
            node.heat[lane] = heat_content(nodes, capacity_hinges, i, lane, node.temp[lane])
    for lane in range(lanes):
        faces.dew_boost[lane] = 1.0


def march(
    model: Model,
    readings: Structs,
    records: Structs,
    absorptances: Structs,
    nodes: Structs,
    conductance_hinges: Structs,
    capacity_hinges: Structs,
    all_faces: Structs,
    months: Structs,
    history: Structs,
    probe_cells: Ints,
    probes: Structs,
) -> None:
    """Fill `all_faces` and `months`, and `history` and `probes` unless they are empty.

    The rows of `absorptances` cover equal parts of the run.
    """
    faces = all_faces[0]
    _start(model.lanes, nodes, capacity_hinges, faces)
    share = 1 / model.steps_per_record
    steps_taken = 0
    for position in range(-model.warm_up_records, len(records)):
        counted = position >= 0
        index = position if counted else position % model.warm_up_cycle
        absorptance = absorptances[position * len(absorptances) // len(records) if counted else 0]
        keep_history = counted and len(history) > 0
        if position == 0:
            tally.add_stored_energy(model.lanes, nodes, capacity_hinges, faces, 1.0)
        tally.open_record(model.lanes, faces, 0.5 * share)
        if keep_history:
            tally.add_history(history[index], faces, 0.5 * share)
        for step in range(1, model.steps_per_record + 1):
            moment = Moment(readings[index], readings[index + 1], records[index], step * share)
            surfaces.begin_step(model.lanes, faces, absorptance, conditions_at(moment))
            if not take_step(model, nodes, conductance_hinges, capacity_hinges, faces, moment, steps_taken):
                tally.note_failures(model, faces, index)
            step_share = share if step < model.steps_per_record else 0.5 * share
            if counted:
                # The opening Euler step moves BDF2's conserved sum by one and a half steps' flux.
                tally.add_step(
                    model.lanes, faces, model.step_seconds * (1.0 if steps_taken else 1.5), step_share
                )
            if keep_history:
                tally.add_history(history[index], faces, step_share)
            steps_taken += 1
        if counted:
            tally.close_record(model.lanes, faces, records[index], months[int(records[index].month)])
            tally.read_probes(probes, index, probe_cells, nodes)
    tally.add_stored_energy(model.lanes, nodes, capacity_hinges, faces, -1.0)
