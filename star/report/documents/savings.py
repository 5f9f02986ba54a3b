"""The cool roof calculator's answer."""

from star.report.display import Display, fixed
from star.report.document import Document, Table
from star.report.documents import phrases
from star.studies.savings.comparison import Comparison, Savings


def document(result: Comparison, display: Display) -> Document:
    proposed, baseline = result.proposed, result.baseline
    area = [] if result.area_m2 is None else [("Area", display.text("area", result.area_m2))]
    loads = phrases.loads_table("A year", {"Proposed": proposed, "Baseline": baseline}, display)
    index = ["Solar reflectance index", fixed(result.sri, 0), fixed(result.baseline_sri, 0)]
    others = [[name, display.number("money", net)] for name, net in result.sensitivity.items()]
    return Document(
        f"Cool roof savings in {proposed.weather.name}",
        [
            ("Climate", phrases.climate(proposed.weather, display)),
            ("Proposed", phrases.roof_text(proposed.roof, display)),
            ("Baseline", phrases.roof_text(baseline.roof, display)),
            ("Prices", phrases.prices_text(result.prices)),
            *area,
        ],
        _answer(result, display),
        [
            _savings_table(result, display),
            loads._replace(rows=[*loads.rows, index]),
            Table("With other assumptions", [display.label("Net", "money")], others),
        ],
        [*phrases.model_details(proposed, display), *_money_details(result, display)],
    )


def _change(display: Display, saving: float) -> str:
    return f"{'saves' if saving >= 0 else 'costs an extra'} {display.text('money', abs(saving))}"


def _answer(result: Comparison, display: Display) -> list[str]:
    whole = "" if result.net_savings is None else f", or ${abs(result.net_savings):,.0f} for the whole roof"
    nets = [result.net_savings_per_m2, *result.sensitivity.values()]
    aged = f"{'about ' * result.aged_is_estimated}{result.aged.reflectance:.2f}"
    return [
        f"New, this roof {_change(display, result.net_savings_per_m2)} a year{whole}.",
        f"It {_change(display, result.cooling_savings_per_m2)} on cooling and "
        f"{_change(display, result.heating_savings_per_m2)} on heating"
        + (
            f", and {_change(display, result.demand_savings_per_m2)} on demand."
            if result.prices.demand_charge
            else "."
        ),
        f"Aged three years, to a reflectance of {aged}, "
        f"it {_change(display, result.aged.net_savings_per_m2)} a year.",
        f"Other reasonable winds and skies put the new roof's net savings between "
        f"{display.text('money', min(nets))} and {display.text('money', max(nets))}.",
        _insulation(result, display),
        _payback(result, display),
        _break_even(result),
    ]


def _insulation(result: Comparison, display: Display) -> str:
    if result.equivalent_r_value is None or result.affordable_premium_per_m2 is None:
        return f"There is no equivalent R-value: {result.reasons['equivalent_r_value']}"
    equivalent, own = (
        display.insulation(r) for r in (result.equivalent_r_value, result.baseline.roof.r_value)
    )
    if result.equivalent_r_value <= result.baseline.roof.r_value:
        return f"The baseline would match it with {equivalent} in place of {own}, so it earns no premium."
    prices = " at wholesale prices of 2002" if result.insulation_price is None else ""
    return (
        f"The baseline would need {equivalent} in place of {own} to match it. That insulation costs "
        f"{display.text('money', result.affordable_premium_per_m2)}{prices}: the affordable premium."
    )


def _payback(result: Comparison, display: Display) -> str:
    if result.net_savings_per_m2 <= 0:
        return f"There is no payback: {result.reasons['payback_years']}"
    if result.payback_years is None or result.extra_cost_per_m2 is None:
        return "With no extra cost given, there is nothing to pay back."
    aged = "never" if result.aged.payback_years is None else f"in {result.aged.payback_years:.1f}"
    return (
        f"An extra cost of {display.text('money', result.extra_cost_per_m2)} pays back in "
        f"{result.payback_years:.1f} years at the new savings, and {aged} at the aged."
    )


def _break_even(result: Comparison) -> str:
    if result.break_even_electricity_price is None:
        return f"There is no break-even price: {result.reasons['break_even_electricity_price']}"
    return f"It breaks even with electricity at ${result.break_even_electricity_price:.3f}/kWh."


def _savings_table(result: Comparison, display: Display) -> Table:
    cases: tuple[Savings, Savings] = result, result.aged
    parts = ("Cooling", "Heating", *(["Demand"] if result.prices.demand_charge else []), "Net")
    rows = [
        [
            f"{part}, a year",
            *(display.number("money", getattr(case, f"{part.lower()}_savings_per_m2")) for case in cases),
        ]
        for part in parts
    ]
    less_cost = "" if result.extra_cost_per_m2 is None else ", less cost"
    present = f"Present value, {result.years} years at {result.discount_rate:.1%}{less_cost}"
    rows.append([present, *(display.number("money", case.present_value_per_m2) for case in cases)])
    return Table(display.label("Savings", "money"), ["New", "Aged"], rows)


def _money_details(result: Comparison, display: Display) -> list[tuple[str, str]]:
    source = (
        "estimated from the mean of ORNL's membranes" if result.aged_is_estimated else "the surface's own"
    )
    details = [
        ("Aging", f"The aged reflectance is {source}. A light baseline soils too, by that mean."),
        (
            "Money",
            "Prices stay constant. The present value takes the new or the aged savings for every year.",
        ),
    ]
    if result.baseline.roof.layers != result.proposed.roof.layers:
        details.append(("Baseline", phrases.layers_text(result.baseline.roof, display)))
    return details
