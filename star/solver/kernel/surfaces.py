"""The heat balance of each face, linearised about its latest guess (Miller et al. 2002).

    q = (1 − ρ) I − ε (σ Ts⁴ − IR) − h (Ts − Tair) + hm ρair ifg (ωair − ωsat(Ts))

Outer terms are positive into the roof. The deck flux is positive into the room.
"""

from star.physics import air, moisture
from star.physics.convection import ceiling_convection, roof_convection
from star.physics.elementary import clamp, formula
from star.physics.radiation import black_body, black_body_slope
from star.solver.kernel.layout import CORRELATIONS, Conditions, Model, Struct


@formula
def begin_step(model: Model, faces: Struct, absorptance: Struct, now: Conditions) -> None:
    """The terms that do not depend on the surface temperature."""
    for lane in range(model.lanes):
        faces.solar[lane] = absorptance.value[lane] * now.sun
    if model.corrected_dew:
        reynolds = air.reynolds(now.wind, model.length, now.temp_air, now.pressure)
        fourier_per_second = air.diffusivity(now.temp_air, now.pressure) / model.length**2
        for lane in range(model.lanes):
            # Condensation that starts in this step starts, on average, halfway through it.
            fourier = fourier_per_second * (faces.condensing_time[lane] + 0.5 * model.step_seconds)
            faces.dew_boost[lane] = moisture.fourier_correction(
                reynolds, fourier, now.vapour_share, model.dew_constants
            )


@formula
def linearise_outer(model: Model, faces: Struct, now: Conditions) -> None:
    if model.h_outside == CORRELATIONS:
        for lane in range(model.lanes):
            h, slope = roof_convection(
                faces.outer_guess[lane], now.temp_air, now.wind, now.pressure, model.length, model.up, model.down
            )
            faces.h[lane] = h
            faces.convection_slope[lane] = -slope
    else:
        for lane in range(model.lanes):
            faces.h[lane] = model.h_outside
            faces.convection_slope[lane] = -model.h_outside
    for lane in range(model.lanes):
        temp = faces.outer_guess[lane]
        faces.convection[lane] = faces.h[lane] * (now.temp_air - temp)
        faces.infrared[lane] = faces.emittance[lane] * (now.infrared - black_body(temp))
        faces.infrared_slope[lane] = -faces.emittance[lane] * black_body_slope(temp)


@formula
def linearise_dew(model: Model, faces: Struct, now: Conditions) -> None:
    per_step = 1 / model.step_seconds
    for lane in range(model.lanes):
        temp, boost = faces.outer_guess[lane], faces.dew_boost[lane]
        saturated, saturated_slope = moisture.saturation_humidity(temp, now.pressure)
        excess = now.humidity - saturated
        transfer = faces.h[lane] * moisture.MASS_PER_HEAT_TRANSFER * (boost if excess > 0 else 1.0)
        whole_film = -faces.film[lane] * per_step
        dries_out = transfer * excess < whole_film
        heat = moisture.latent_heat(temp)
        faces.latent[lane] = heat * (whole_film if dries_out else transfer * excess)
        faces.latent_slope[lane] = 0.0 if dries_out else -heat * transfer * saturated_slope


@formula
def linearise_inner(model: Model, faces: Struct, now: Conditions) -> None:
    if model.h_inside == CORRELATIONS:
        for lane in range(model.lanes):
            temp, emittance = faces.inner_guess[lane], faces.inner_emittance[lane]
            h, slope = ceiling_convection(temp, now.room, now.pressure, model.length, model.up, model.down)
            faces.deck[lane] = h * (temp - now.room) + emittance * (black_body(temp) - black_body(now.room))
            faces.deck_slope[lane] = slope + emittance * black_body_slope(temp)
    else:
        for lane in range(model.lanes):
            faces.deck[lane] = model.h_inside * (faces.inner_guess[lane] - now.room) + now.inner_flux
            faces.deck_slope[lane] = model.h_inside


@formula
def end_step(model: Model, faces: Struct) -> None:
    """Move each term from the guess to the solution, where they add up exactly, and keep the dew."""
    for lane in range(model.lanes):
        shift = faces.outer[lane] - faces.outer_guess[lane]
        faces.infrared[lane] += faces.infrared_slope[lane] * shift
        faces.convection[lane] += faces.convection_slope[lane] * shift
        faces.deck[lane] += faces.deck_slope[lane] * (faces.inner[lane] - faces.inner_guess[lane])
        latent = faces.latent[lane] + faces.latent_slope[lane] * shift
        faces.latent[lane] = latent
        water = latent * model.step_seconds / moisture.latent_heat(faces.outer_guess[lane])
        faces.film[lane] = clamp(faces.film[lane] + water, 0.0, model.film_limit)
        faces.condensing_time[lane] = faces.condensing_time[lane] + model.step_seconds if latent > 0 else 0.0
