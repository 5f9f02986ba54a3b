"""What soiling costs, and whether to wash."""

from star.report.display import Display
from star.report.document import Document, Table
from star.report.documents import phrases
from star.studies.aging.soiling import restored_share
from star.studies.aging.study import Aging


def interval_text(every_years: float | None) -> str:
    if every_years is None:
        return "never"
    if every_years == 1:
        return "every year"
    return f"every {every_years * 12:.3g} months" if every_years < 1 else f"every {every_years:g} years"


def plan_text(every_years: float | None) -> str:
    return "never washed" if every_years is None else f"washed {interval_text(every_years)}"


def _answer(result: Aging, display: Display) -> list[str]:
    best, unwashed, last = result.best_interval_years, result.plans[None], result.years[-1]
    span = f"{len(result.years)} years" if len(result.years) > 1 else "one year"
    verb = "costs" if unwashed >= 0 else "saves"
    advice = "Washing does not pay: the best interval is never."
    if best is not None:
        gain = display.text("money", unwashed - result.plans[best])
        advice = f"Washing {interval_text(best)} pays best: it saves {gain} after its own cost."
    plan = plan_text(result.washing.every_years)
    return [
        f"Left unwashed, soiling {verb} {display.text('money', abs(unwashed))} over {span}.",
        advice,
        f"In year {last.year}, {plan}, the reflectance ends at {last.reflectance:.2f} and the load is "
        f"{last.load_ratio:.2f} times a clean roof's.",
    ]


def document(result: Aging, display: Display) -> Document:
    clean, washing = result.clean, result.washing
    years = [
        [
            str(year.year),
            f"{year.reflectance:.3f}",
            f"{year.load_ratio:.3f}",
            *(display.number("money", cost) for cost in (year.cost_per_m2, year.cumulative_cost_per_m2)),
        ]
        for year in result.years
    ]
    plans = [[interval_text(every), display.number("money", cost)] for every, cost in result.plans.items()]
    restored = restored_share(result.soiling, washing.cleaner)
    return Document(
        f"Soiling and washing in {clean.weather.name}",
        [
            ("Roof", phrases.roof_text(clean.roof, display)),
            ("Soiling", result.soiling.source),
            (
                "Washing",
                f"{washing.cleaner} at {display.text('money', washing.price)}, "
                f"restoring {restored:.0%} of new",
            ),
            ("Prices", phrases.prices_text(result.prices)),
        ],
        _answer(result, display),
        [
            Table("Year", ["Reflectance", "Load ratio", display.label("Cost", "money"), "Cumulative"], years),
            Table("Washed", [display.label("Total cost", "money")], plans),
        ],
        [
            *phrases.model_details(clean, display),
            ("Soiling", "Reflectance stays level after the last point, and emittance does not age."),
            ("Washing", "Results are ORNL's. A washed surface is assumed to soil again as it did before."),
            ("Money", "Costs are against a roof that stays clean, at constant prices, not discounted."),
            *(("Note", note) for note in result.soiling.notes),
        ],
    )
