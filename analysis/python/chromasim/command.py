"""The Python half of `chromasim plot`, `report` and `plan`, which document the options."""

import argparse
import io
import json
import os
import sys
from pathlib import Path

from .figures import METADATA, render
from .figures.finishing import checked_size
from .figures.plans import plan_figure
from .figures.style import Options
from .files import publish
from .report import report_html
from .errors import InputError
from .study import Study


def parse(arguments: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="chromasim", usage="chromasim plot --help")
    parser.add_argument("command", choices=["plot", "report", "plan"])
    for name in ("results", "output", "measure", "x", "xlabel", "ylabel", "size"):
        parser.add_argument(f"--{name}")
    parser.add_argument("--kind", default="auto")
    parser.add_argument("--title", default="")
    parser.add_argument("--colorer", action="append", default=[])
    parser.add_argument("--plugin", action="append", default=[])
    parser.add_argument("--point", action="append", default=[], type=int)
    parser.add_argument("--replication", default=0, type=int)
    parser.add_argument("--period", type=int)
    parser.add_argument("--log", action="store_true")
    parser.add_argument("--overlay", action="store_true")
    parser.add_argument("--style", default="screen")
    parser.add_argument("--label", action="append", default=[])
    return parser.parse_args(arguments)


def output_path(options: argparse.Namespace, study: Study, forms: list[str]) -> Path:
    path = Path(options.output or f"{study.title.replace('/', '_')}.{forms[0]}")
    if path.suffix[1:].lower() not in forms:
        raise InputError(f"-o: expected a name that ends in .{' or .'.join(forms)}, found '{path}'")
    if path.is_dir() or not path.parent.is_dir():
        raise InputError(f"cannot write {path}: it is a folder, or its folder does not exist")
    return path


def new_names(study: Study, labels: list[str]) -> dict[str, str]:
    """From texts of the form OLD=NEW, where a colorer's name may have = in it too."""
    names = {}
    for label in labels:
        if "=" not in label:
            raise InputError(f"--label: expected OLD=NEW, found {label!r}")
        colorers = [name for name in study.all_colorers if label.startswith(name + "=")]
        old = max(colorers, key=len, default=label.partition("=")[0])
        names[old] = label[len(old) + 1:]
    return names


def draw(options: argparse.Namespace) -> None:
    study = Study(options.results)
    if options.command == "report":
        path = output_path(options, study, ["html", "htm"])
        content = report_html(study).encode()
        warnings = study.warnings
    else:
        path = output_path(options, study, list(METADATA))
        study.choose(options.colorer, options.point)
        study.rename(new_names(study, options.label))
        asked = Options(options.measure, options.x, options.log, options.replication,
                        options.period, options.plugin, options.overlay, options.title,
                        options.xlabel, options.ylabel, checked_size(options.size), options.style)
        content = render(study, options.kind.lower(), asked, path.suffix[1:].lower())
        warnings = study.warnings_of_drawn()
    publish(path, content)
    for warning in warnings:
        print(warning, file=sys.stderr)
    sys.stdout.buffer.write(b"Wrote " + os.fsencode(path) + b"\n")


def draw_plan(options: argparse.Namespace) -> None:
    path = Path(options.output)
    form = path.suffix[1:].lower()
    content = io.BytesIO()
    figure = plan_figure(json.loads(Path(options.results).read_bytes()))
    figure.savefig(content, format=form, dpi=150, metadata=METADATA[form])
    publish(path, content.getvalue())
    sys.stderr.buffer.write(b"Wrote " + os.fsencode(path) + b"\n")


def main(arguments: list[str]) -> int:
    try:
        options = parse(arguments)
        (draw_plan if options.command == "plan" else draw)(options)
    except (InputError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    return 0
