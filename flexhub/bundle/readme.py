"""What a bundle says of itself, in its read-me and on its page."""

import textwrap

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from flexhub import __version__
from flexhub.bundle.scope import Scope
from foundation.pages import formats


def commands(scope: Scope) -> list[str]:
    lines = [
        "export FLEXHUB_DATA_DIR=$PWD/hub",
        "flexhub load market",
        f"flexhub settle {scope.run.month} --out result",
    ]
    if scope.has_orders and not len(scope.withheld):
        lines.append("diff expected/volumes.csv result/volumes.csv")
    else:
        columns = "1-3,6" if scope.has_orders else "1-5"
        lines.append(f"diff <(cut -d, -f{columns} expected/volumes.csv) <(cut -d, -f{columns} result/volumes.csv)")
    return lines + ["diff expected/corrections.csv result/corrections.csv"] * scope.is_whole


def remarks(scope: Scope) -> list[str]:
    found = [
        _("It holds the register and the meter values as the run read them, whatever was corrected later."),
        _("It holds only the meter values that the calculation needed, as net power."),
        _("A group is replaced by its members. A notified volume of 1 kW only says that the point takes part."),
        _("Grid users, capacities and voltage levels are stand-ins. They do not bear on any volume."),
        _("A day that a baseline passed over for an activation outside the bundle appears as an excluded day."),
    ]
    if count := len(scope.withheld):
        words = ngettext(
            "For %d point you have no mandate in force. Its meter values are invented so as to give the same volume, "
            "so compare only the delivered volumes. It is listed in expected/stand_ins.csv.",
            "For %d points you have no mandate in force. Their meter values are invented so as to give the same "
            "volumes, so compare only the delivered volumes. They are listed in expected/stand_ins.csv.",
            count,
        )
        found.append(words % count)
    if not scope.has_orders:
        found.append(
            _(
                "It holds the points in your region. Scaling needs the orders and the points elsewhere, so each order "
                "is a stand-in of 2,000,000 kW and nothing is scaled. Compare the baselines and measured values. Your "
                "delivered volume is the expected limited_kw; in combined activations, the first served gets it all."
            )
        )
    if not scope.is_whole:
        found.append(_("Totals and corrections that you calculate from it cover only the bundle's own points."))
    return found


def readme(scope: Scope) -> str:
    facts = {"run": scope.run, "moment": formats.moment(scope.run.pinned_at), "version": __version__}
    paragraphs = [
        textwrap.fill(
            _("Checking bundle for %(run)s. Inputs as of %(moment)s, written by FlexHub %(version)s.") % facts, 100
        ),
        textwrap.fill(
            _("Unpack it, and run this in its folder. If diff prints nothing, the volumes agree to the watt."), 100
        ),
        textwrap.indent("\n".join(commands(scope)), "    "),
        "\n".join(textwrap.fill(remark, 100, initial_indent="- ", subsequent_indent="  ") for remark in remarks(scope)),
    ]
    return "\n\n".join(paragraphs) + "\n"
