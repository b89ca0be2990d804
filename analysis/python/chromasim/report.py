"""One page that needs no other file: figures, tables and the scenario."""

import base64
import math
from html import escape
from pathlib import Path

from .figures import best_kind, render
from .figures.style import Options, label_of
from .errors import InputError
from .library import declarations
from .study import Row, Study, value_text

MOST_ROWS = 2000
CAPTIONS = {
    "series": "From period to period, as a mean over the replications.",
    "tradeoff": "What each colorer achieves, against the color changes that it makes.",
    "profile": "How often each colorer reaches the optimum.",
    "arpd": "How far each colorer stays from the optimum, on average over the points.",
    "classes": "Blocking of each class.",
    "sinr": "The distribution of the colored users' SINR.",
    "distributions": "The distributions of the colored users' coupling loss, SINR and SIR.",
    "map": "Blocking at each site.",
}


def planned_figures(study: Study) -> list[tuple[str, str | None]]:
    """The kind and the measure of each."""
    main = best_kind(study, Options())
    changes = any(row["changes"] for row in study.summary)
    figures: list[tuple[str, str | None]] = [(main, None)]
    if study.is_benchmark:
        figures.append(("arpd", None))
    else:
        kind = best_kind(study, Options(measure="colored"))
        usual = [name for name, measure in declarations()["measures"].items()
                 if measure["in_report"] and name in study.summary[0]]
        measures = [study.measure(None), *usual, *["changes"] * changes]
        figures = [(main, None)] * (main != kind) + [(kind, measure) for measure in measures]
    figures += [("tradeoff", None)] * changes
    figures += [("series", None)] * (len(study.points) <= 4 and study.data.sizes["period"] > 1)
    distributions = "distributions" if "sir_histogram" in study.data else "sinr"
    figures += [(distributions, None)] * ("sinr_histogram" in study.data)
    figures += [("map", None)] * ("site_arrivals" in study.data and not study.is_benchmark)
    return list(dict.fromkeys(figures))


def figure_html(study: Study, kind: str, measure: str | None) -> str:
    caption = CAPTIONS.get(kind) or f"{label_of(measure or '')}.".capitalize()
    try:
        image = base64.b64encode(render(study, kind, Options(measure=measure), "svg")).decode()
    except InputError as error:
        return f'<p class="note">{escape(caption)} Not drawn: {escape(str(error))}.</p>'
    return (f'<figure><img alt="{escape(caption)}" src="data:image/svg+xml;base64,{image}">'
            f"<figcaption>{escape(caption)}</figcaption></figure>")


def cell_text(row: Row, name: str, is_label: bool) -> str:
    value, low, high = row[name], row.get(name + "_low"), row.get(name + "_high")
    if is_label or not isinstance(value, (int, float)):
        return value_text(value)
    if low is None or high is None or high - low < 1e-12:
        return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"
    margin = max(high - value, value - low)
    decimals = max(1 - math.floor(math.log10(margin)), 0)
    if value in (low, high):  # an event that never came
        return f"< {high:.{decimals}f}" if value == low else f"> {low:.{decimals}f}"
    return f"{value:.{decimals}f} ± {margin:.{decimals}f}"


def table_html(rows: list[Row]) -> str:
    def says_something(name: str) -> bool:
        dull = (None, 1) if name == "coverage" else (None,)  # as where the blocked leave
        return name != "change_share" and any(row[name] not in dull for row in rows)

    names = [name for name in rows[0]
             if not name.endswith(("_low", "_high")) and says_something(name)]
    labels = names[:names.index("colorer")]
    head = "".join(f"<th>{escape(name)}</th>" for name in names)
    body = "\n".join(
        "<tr>" + "".join(f"<td>{escape(cell_text(row, name, name in labels))}</td>"
                         for name in names) + "</tr>"
        for row in rows[:MOST_ROWS])
    cut = (f'<p class="note">These are the first {MOST_ROWS} of {len(rows)} rows; '
           "<code>chromasim summary</code> prints all.</p>") * (len(rows) > MOST_ROWS)
    return f'<div class="scroll"><table><tr>{head}</tr>\n{body}</table></div>{cut}'


def summary_html(study: Study) -> str:
    """For a notebook."""
    table = table_html(study.summary)
    return "\n".join([f"<b>{escape(study.title)}</b>, with 95% intervals", table,
                      *(f"<p>{escape(warning)}</p>" for warning in study.warnings)])


def report_html(study: Study) -> str:
    attributes = study.data.attrs
    figures = [figure_html(study, kind, measure) for kind, measure in planned_figures(study)]
    runs = sum(row["replications"] for row in study.summary)
    facts = (f"Points: {len(study.points)} · Colorers: {len(study.colorers)} · Runs: {runs:,} · "
             f"Seed: {attributes['seed']} · Chromasim {attributes['chromasim_version']}")
    checksums = attributes["input_checksums"] + attributes["plugin_checksums"]
    across = ["<h2>Across the points</h2>", table_html(study.comparison)] \
        if study.is_benchmark else []
    return "\n".join([
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        '<meta http-equiv="Content-Security-Policy" '
        'content="default-src \'none\'; img-src data:; style-src \'unsafe-inline\'">',
        f"<title>{escape(study.title)}</title>",
        f"<style>{Path(__file__).with_name('report.css').read_text()}</style></head><body>",
        f'<h1>{escape(study.title)}</h1><p class="facts">{escape(facts)}</p>',
        *(f'<p class="warning">{escape(warning)}</p>' for warning in study.warnings),
        "<h2>Figures</h2>", *figures, *across,
        '<h2>Summary</h2><p class="note">±, &lt; and &gt; give 95% intervals.</p>',
        table_html(study.summary),
        f"<h2>Scenario</h2><pre>{escape(attributes['scenario'])}</pre>",
        f"<h2>Checksums</h2><pre>{escape(checksums)}</pre>" if checksums else "",
        "</body></html>\n"])
