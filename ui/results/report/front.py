"""The front page. It holds all that a client needs: whose survey it is, the result, the map, and a place to sign."""

from __future__ import annotations

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import replace
from html import escape

from .... import __version__
from ....core import columns, options, verdicts
from ....core.i18n import tr
from ....core.jobs import Outcome
from ....core.jobs.outcome import Caption
from ....core.levelling import LevellingResult
from ....core.monitoring import MonitorResult
from ....core.network import NetworkResult
from ....core.notices import Soundness
from ....core.verdicts.status import Status
from ..features import mapped
from ..rich_text import as_html
from .blocks import PICTURE_WIDTH, Block, Kind, as_png, paragraph, picture, section
from .logo import LOGO_WIDTH, logo_tag
from .map_image import draw_map
from .settings import is_uncorrected
from .systems import crs_name, crs_used

_STATUS_COLOURS = {Soundness.SOUND: "#1d6b35", Soundness.UNCHECKED: "#8a5a00", Soundness.UNSOUND: "#b3261e"}


def title_of(outcome: Outcome) -> str:
    """The job's title, unless it speaks of a correction that was not made."""
    return tr("Levelling, not corrected for gravity") if is_uncorrected(outcome) else outcome.caption.title


def above_the_map(outcome: Outcome) -> list[Block]:
    """Raises `InputError` if the logo cannot be read."""
    caption = outcome.caption
    purpose = "" if is_uncorrected(outcome) else caption.purpose
    return [
        _title(title_of(outcome), outcome.request.text(options.LOGO)),
        *_labelled(caption.survey),
        *_labelled({tr("Coordinate system"): tr("a local frame") if outcome.is_local else crs_name(crs_used(outcome))}),
        *_labelled(_heights(outcome)),
        paragraph(" ".join(filter(None, (_made(caption), caption.example, purpose))), "aside"),
        *section(tr("Result"), _result(outcome)),
        *section(tr("Warnings"), _warnings(outcome)),
    ]


def map_section(outcome: Outcome, degrees: bool, height: int) -> list[Block]:
    """The map with its legend, about ``height`` high, and its caption. Nothing if no point has a place."""
    if (drawn := draw_map(outcome, degrees, height / PICTURE_WIDTH)) is None:
        return []
    image, caption = drawn
    shown = {table.spec.key: table for table in mapped(outcome)}
    if "gravity_points" in shown and shown["gravity_points"].has_values("resid_mgal"):
        caption += " " + tr("Each gravity point shows its residual.")
    if "field_alpha" in shown:
        caption += " " + tr("The background shows α, the correction Ω for each kilometre of climb.")
    if "points" in shown:
        caption += " " + tr("Ellipses hold a point 95 % of the time. Each sight has the colour of its worst test.")
    if "movements" in shown:
        dates = outcome.tables["epochs"].columns["date"]
        caption += " " + tr(
            "Movements from {first} to {last}. A height is drawn up or down the page. Each tip has its 95 % interval.",
            first=dates[0],
            last=dates[-1],
        )
    if shown.keys() & {"sights", "site", "model"}:
        caption += " " + tr("Bands and ellipses at the arrows' tips are 95 % intervals.")
    # The box for the signature must not stand alone on a page.
    return [replace(block, leads=True) for block in picture(as_png(image), tr("Map"), caption)]


def signature(caption: Caption) -> list[Block]:
    """Who signed in Aplomb and when, if anyone did, and the box for the handwritten signature."""
    signer = caption.signer if caption.signed else ""
    cells = "".join(
        f'<td width="33%" valign="top">{escape(label)}<br><b>{escape(text)}</b><br><br></td>'
        for label, text in ((tr("Signed by"), signer), (tr("Date"), caption.signed), (tr("Signature"), ""))
    )
    box = Block(f'<table width="100%" cellspacing="0" cellpadding="3"><tr>{cells}</tr></table>', Kind.BOX)
    if not caption.signed:
        return [box]
    by_name = tr("Signed in Aplomb on {date} by {signer}.", date=caption.signed, signer=signer)
    return [paragraph(by_name if signer else tr("Signed in Aplomb on {date}.", date=caption.signed), leads=True), box]


def _title(title: str, logo: str) -> Block:
    text = f"<h1>{escape(title)}</h1>"
    if not logo:
        return Block(text)
    cells = (
        f'<td class="bare" valign="middle">{text}</td>'
        f'<td class="bare" width="{LOGO_WIDTH + 10}" align="right" valign="top">{logo_tag(logo)}</td>'
    )
    return Block(f'<table width="100%" cellspacing="0" cellpadding="0"><tr>{cells}</tr></table>', Kind.BOX)


def _labelled(texts: Mapping[str, str]) -> list[Block]:
    line = " &nbsp;·&nbsp; ".join(
        tr("{place}: {message}", place=escape(label), message=f"<b>{escape(text)}</b>")
        for label, text in texts.items()
        if text
    )
    return [Block(f"<p>{line}</p>")] if line else []


def _heights(outcome: Outcome) -> dict[str, str]:
    """What the report's heights are, by label."""
    if isinstance(outcome.result, LevellingResult):
        return {
            tr(options.SYSTEM.label): tr(options.SYSTEM.choices[outcome.settings[options.SYSTEM]]),
            tr(options.HEIGHT_DATUM.label): outcome.request.text(options.HEIGHT_DATUM).strip() or tr("not stated"),
        }
    if isinstance(outcome.result, NetworkResult):
        points, system = outcome.tables["points"], tr(options.SYSTEM.choices[outcome.settings[options.SYSTEM]])
        kinds = {
            "height_m": tr("those of the frame") if outcome.is_local or outcome.result.settings.flat else system,
            "h_ell_m": tr("ellipsoidal, on GRS80"),
        }
        datum = outcome.request.text(options.HEIGHT_DATUM).strip() or tr("not stated")
        return {
            tr("Heights"): "; ".join(words for name, words in kinds.items() if points.has_values(name)),
            tr(options.HEIGHT_DATUM.label): datum * points.has_values("height_m"),
        }
    if epochs := outcome.tables.get("epochs"):
        return {tr("Campaigns"): ", ".join(epochs.columns["date"])}
    if columns.STATIONS in outcome.inputs:
        return {tr("Heights of the stations"): tr("ellipsoidal, on GRS80")}
    return {}


def _made(caption: Caption) -> str:
    if caption.signed:
        return tr("Report of {date}, made with Aplomb {version}.", date=caption.signed, version=__version__)
    return tr("Made on {date} with Aplomb {version}.", date=datetime.date.today().isoformat(), version=__version__)


def _result(outcome: Outcome) -> list[Block]:
    """The status, the answer, and those of the other lines that the status does not already give."""
    status = outcome.status
    answer, others = outcome.headline[:1], outcome.headline[1:]
    if status:
        said = _said_by(status, outcome)
        others = [line for line in others if line not in status.reason and line not in said]
    lines = [*(paragraph(line, "answer") for line in answer), *map(paragraph, others)]
    if status:  # what moved goes before how well that is known
        lines.insert(len(lines) if outcome.is_monitoring else 0, _status(outcome.status_title, status))
    return [*lines, paragraph(tr(verdicts.SIGMA_NOTE), "aside")]


def _status(words: str, status: Status) -> Block:
    title = f'<b style="color: {_STATUS_COLOURS[status.soundness]}">{escape(words)}</b>'
    return Block(f'<p class="status">{title} {as_html(status.reason)}</p>')


def _said_by(status: Status, outcome: Outcome) -> Sequence[str]:
    """The headline's sentence on an unseen error, if the status gives the same figure in other words."""
    checks, result = outcome.checks, outcome.result
    if not (checks and result and checks.reason in status.reason) or isinstance(result, (NetworkResult, MonitorResult)):
        return []
    if isinstance(result, LevellingResult):
        return verdicts.levelling(result)[-1:] if checks.soundness is Soundness.SOUND else []
    redundant = result.site and result.site.test.redundancy
    return [verdicts.reliability(result, outcome.request.degrees)] if redundant else []


def _warnings(outcome: Outcome) -> list[Block]:
    """Those that the status does not already quote."""
    status = outcome.status
    texts = dict.fromkeys(notice.text for notice in outcome.warnings)
    if others := [text for text in texts if not (status and text in status.reason)]:
        return [paragraph(text, "warning") for text in others]
    if texts or (status and status.soundness is not Soundness.SOUND):
        return [paragraph(tr("There is no warning other than the one that opens the result."))]
    return [paragraph(tr("There is no warning."))]
