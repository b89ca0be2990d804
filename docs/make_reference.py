"""Writes the references of the C++ and Python interfaces from their source.

Run it by `./task python docs/make_reference.py`. The tests check that both pages are current.
"""

import ast
import inspect
import re
from collections.abc import Iterator
from pathlib import Path

import chromasim

DOCS = Path(__file__).resolve().parent
ROOT = DOCS.parent
PACKAGE = ROOT / "analysis/python/chromasim"
NOTICE = "This page is generated from the source by `./task python docs/make_reference.py`."
# The classes that are reached through `gymnasium.make` and `parallel_env`, by their modules.
ENVIRONMENTS = {
    "environment": ["ChannelAssignment", "ChannelAssignmentV1", "ChannelAssignmentVector",
                    "ChannelAssignmentVectorV1"],
    "site_agents": ["SiteAgents", "AccessPointAgents", "CallAgents"]}
# A comment, a string, or any other character.
TOKEN = re.compile(r'//[^\n]*|/\*.*?\*/|"(?:\\.|[^"\\])*"|.', re.DOTALL)
SCOPE = re.compile(r"\s*(template <[^{]*>\s*)?(namespace|class|struct)\b")


def statements(text: str) -> Iterator[tuple[str, str, str | None]]:
    """Cuts C++ into declarations: each one's comments above it, its head, and any braced body."""
    comments, head, body, depth = "", "", "", 0
    for token in TOKEN.findall(text):
        if body:
            body += token
            depth += (token == "{") - (token == "}")
            if depth == 0:
                yield comments, head, body[1:-1]
                comments, head, body = "", "", ""
        elif not head and (token.isspace() or token.startswith("//")):
            comments += token
        elif token == "{" and depth == 0 and (SCOPE.match(head) or ends_signature(head)):
            body, depth = token, 1
        elif head or token != ";":
            head += token
            depth += (token in "({") - (token in ")}")
            if depth == 0 and (token == ";" or head in ("public:", "protected:", "private:")):
                yield comments, head, None
                comments, head = "", ""


def ends_signature(head: str) -> bool:
    return re.search(r"\)( const| noexcept| override| -> [\w:<>]+)*\s*$", head) is not None


def interface(text: str, is_public: bool = True) -> str:
    """The declarations without function bodies, private members, or anything of `detail`."""
    kept = ""
    for comments, head, body in statements(text):
        if head in ("public:", "protected:", "private:"):
            is_public = head != "private:"
            kept += (comments + head) * is_public
        elif not is_public or re.search(r"\bdetail\b|^namespace boost|^friend class", head):
            continue
        elif body is None:
            kept += comments + head
        elif head.startswith("namespace"):
            kept += comments + interface(body)
        elif scope := SCOPE.match(head):
            indent = comments.rpartition("\n")[2]
            members = interface(body, is_public=scope[2] == "struct")
            kept += f"{comments}{head}{{{members}\n{indent}}};"
        else:
            kept += comments + re.split(r"(?<=\))\s+: ", head)[0].rstrip() + ";"
    return kept


def header_section(path: Path) -> str:
    text = re.sub(r"^(?://.*\n(?=#include))?#(?:.*\\\n)*.*\n", "", path.read_text(),
                  flags=re.MULTILINE)
    shown = re.sub(r"\[\[[\w:]+\]\] | *// (namespace|NOLINT|clang-format).*", "", interface(text))
    shown = re.sub(r"\n{3,}", "\n\n", shown).strip()
    return f"## chromasim/{path.name}\n\n```cpp\n{shown}\n```\n"


def cpp_page() -> str:
    headers = sorted(ROOT.glob("*/include/chromasim/*.hpp"), key=lambda path: path.name)
    return "\n".join([
        "# The C++ interface\n",
        "These are the public declarations of each header, all in the namespace `chromasim`.\n"
        "[The guide to plug-ins](plugins.md) shows how to use them, and the macro "
        f"`CHROMASIM_PLUGIN`.\n{NOTICE}\n", *map(header_section, headers)])


def definitions(path: Path) -> dict[str, ast.ClassDef | ast.FunctionDef]:
    return {node.name: node for node in ast.parse(path.read_text()).body
            if isinstance(node, (ast.ClassDef, ast.FunctionDef))}


def signature(function: ast.FunctionDef, indent: str) -> str:
    """It is folded between its arguments."""
    is_property = any("property" in ast.unparse(mark) for mark in function.decorator_list)
    lines = [f"{indent}def {function.name}("]
    for argument in re.split(r"(?<=,) (?=\*|\w+[:=])", ast.unparse(function.args)):
        if len(lines[-1]) + len(argument) > 92:
            lines.append(indent + " " * 7)
        lines[-1] += argument if lines[-1].endswith("(") else " " + argument
    returned = f" -> {ast.unparse(function.returns)}" if function.returns else ""
    return f"{indent}@property\n" * is_property + "\n".join(lines) + f"){returned}:"


def quoted(text: str | None, indent: str) -> str:
    body = f'"""{text}"""' if text else "..."
    return "\n".join((indent + line).rstrip() for line in body.splitlines())


def compiled_help(name: str) -> str:
    """Of a member of `Decision`, without the signatures that its binding adds."""
    lines = (inspect.getdoc(getattr(chromasim.Decision, name)) or "").splitlines()
    return " ".join(line for line in lines
                    if line and "(self" not in line and line != "Overloaded function.")


def class_text(node: ast.ClassDef) -> str:
    bases = [ast.unparse(base) for base in node.bases]
    parts = [f"class {node.name}{'(' + ', '.join(bases) + ')' if bases else ''}:\n"
             + quoted(ast.get_docstring(node), "    ")]
    for member in node.body:
        if isinstance(member, (ast.AnnAssign, ast.Assign)) and ast.unparse(member)[0] != "_":
            parts[-1] += "\n    " + ast.unparse(member)
        if isinstance(member, ast.FunctionDef) and (
                member.name == "__init__" or not member.name.startswith("_")):
            text = compiled_help(member.name) if node.name == "Decision" else None
            parts.append(signature(member, "    ") + "\n"
                         + quoted(text or ast.get_docstring(member), " " * 8))
    return "\n\n".join(parts)


def python_page() -> str:
    known = definitions(PACKAGE / "_core.pyi")
    for path in sorted(PACKAGE.glob("*.py")):
        for name, node in definitions(path).items():
            module = getattr(getattr(chromasim, name, None), "__module__", f".{path.stem}")
            known |= {name: node} if module.endswith(f".{path.stem}") else {}
    names = [*chromasim.__all__, "PartBase", "GraphFunction"]
    sections = []
    for name in names + [name for own in ENVIRONMENTS.values() for name in own]:
        node = known[name]
        text = class_text(node) if isinstance(node, ast.ClassDef) else (
            signature(node, "") + "\n" + quoted(ast.get_docstring(node), "    "))
        sections.append(f"## {name}\n\n```python\n{text}\n```\n")
    return "\n".join([
        "# The Python interface\n",
        "These are the public names of the package `chromasim`, then their base classes, and then "
        "the environments.\nThe guides to [Python](python.md) and to [learning](learning.md) show "
        f"how to use them.\n{NOTICE}\n", *sections])


def pages() -> dict[Path, str]:
    return {DOCS / "cpp-reference.md": cpp_page(), DOCS / "python-reference.md": python_page()}


if __name__ == "__main__":
    for page, content in pages().items():
        page.write_text(content)
