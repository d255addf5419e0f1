"""The pieces of HTML that tables, sliders, panels and pages share."""

import base64
from html import escape


def text_html(text: str) -> str:
    """Text that stays text: a dollar sign in a span of its own cannot become mathematics."""
    return escape(text).replace("$", "<span>$</span>")


def image_html(png: str, alt: str) -> str:
    """A picture from a base64 PNG."""
    return f'<img src="data:image/png;base64,{png}" alt="{escape(alt)}" style="max-width:100%">'


def download_link(
    label: str, filename: str, content: bytes, kind: str = "application/octet-stream"
) -> str:
    """A link that holds a whole file, so that it works on a distant server too."""
    address = f"data:{kind};base64,{base64.b64encode(content).decode()}"
    look = "color:#1976d2;text-decoration:underline"
    return f'<a download="{filename}" style="{look}" href="{address}">{label}</a>'
