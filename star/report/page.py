"""A document and its figure as one self-contained HTML page."""

import base64
import io
from datetime import date

from jinja2 import Environment, PackageLoader
from matplotlib.figure import Figure

from star.report.document import Document
from star.report.figures import style
from star.version import __version__


def page(document: Document, figure: Figure) -> str:
    drawing = io.BytesIO()
    with style.applied():
        figure.suptitle("")
        figure.savefig(drawing, format="svg", metadata={"Date": None})
    template = Environment(loader=PackageLoader("star.report", "."), autoescape=True).get_template(
        "page.html"
    )
    return template.render(
        document=document,
        chart=base64.b64encode(drawing.getvalue()).decode(),
        chart_text="; ".join(axes.get_title(loc="left") for axes in figure.axes),
        version=__version__,
        today=date.today(),
    )
