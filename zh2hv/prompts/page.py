"""The page on which the prompts are proofed. It needs no server and runs no script."""

from collections.abc import Sequence
from html import escape
from importlib.resources import files
from string import Template
from urllib.parse import quote

from zh2hv.prompts.manifest import Listed

PAGE = "index.html"


def page(listed: Sequence[Listed], target: str) -> bytes:
    minutes, seconds = divmod(round(sum(item.seconds for item in listed)), 60)
    template = Template(files("zh2hv.prompts").joinpath("page.html").read_text("utf-8"))
    return template.substitute(
        count=len(listed),
        target=target,
        length=f"{minutes} min {seconds} s" if minutes else f"{seconds} s",
        warned=sum(bool(item.prompt.warnings) for item in listed),
        rows="\n".join(map(_row, listed)),
    ).encode("utf-8", "replace")


def _row(item: Listed) -> str:
    prompt, name, url = item.prompt, escape(item.prompt.name), quote(item.wav)
    warnings = "".join(f'<p class="warning">{escape(warning)}</p>' for warning in prompt.warnings)
    return (
        f'<tr class="{"warned" if warnings else "clean"}">'
        f'<th scope="row"><a href="{url}">{name}</a></th>'
        f'<td lang="zh"><p>{escape(prompt.text)}</p>{warnings}</td>'
        f'<td lang="zh"><p>{escape(prompt.reading)}</p><p class="pinyin">{escape(prompt.pinyin)}</p></td>'
        f'<td class="length">{item.seconds:.2f} s</td>'
        f'<td><audio controls preload="none" src="{url}" aria-label="{name}"></audio></td></tr>'
    )
