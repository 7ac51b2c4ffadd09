"""The line on an agreement's page that says who is next, and by when."""

from datetime import date

from django.utils.translation import gettext as _

from foundation.outbox.operations import mail_arrives
from foundation.pages import formats
from foundation.pages.parts import Notice, Tone
from registry.access import Actor
from registry.agreements.confirming.queries import awaits_confirmation, waiting_paper
from registry.agreements.life.telling import how_it_ends
from registry.agreements.models import Agreement, Breach
from registry.agreements.rules import runs, seats_of
from registry.agreements.seats import Seat
from registry.agreements.wording import name_in
from registry.terms import AgreementState


def next_step(actor: Actor, agreement: Agreement, standing: str, today: date) -> Notice | None:
    if agreement.turn and awaits_confirmation(agreement):
        text = _("No link goes to the grid user until the TSO has found its name and e-mail address in the records.")
        return Notice(_("The TSO confirms the grid user next"), text, Tone.BUSY)
    if paper := waiting_paper(agreement):
        text = _("It stands for the grid user's signature once the TSO accepts it. This is due on %s.")
        return Notice(_("The TSO checks the signed scan next"), text % formats.day(paper.due_on), Tone.BUSY)
    if agreement.turn and agreement.due_on:
        return _turn(actor, agreement, late=today > agreement.due_on)
    if standing == "contradicted":
        return Notice(
            _("The grid user denies this declaration"),
            _("The head point is excluded until the supplier withdraws it, or until both sign a declaration."),
            Tone.BAD,
        )
    if agreement.breach and runs(agreement, today) and not agreement.ended_by:
        return _breach(agreement)
    if standing == "suspended" and agreement.breach != Breach.SUSPENDED:
        return Notice(
            _("Suspended for want of a licence"),
            _("It resumes once a licence of the FSP for %s is on record.") % agreement.get_region_display(),
            Tone.BAD,
        )
    if agreement.ended_by:
        who = {"party": name_in(agreement, agreement.ended_by)}
        if agreement.state == AgreementState.REFUSED:
            return Notice(_("Refused by %(party)s") % who, tone=Tone.BAD)
        if agreement.state == AgreementState.WITHDRAWN:
            return Notice(_("Withdrawn by %(party)s") % who)
        tone = Tone.WARNING if runs(agreement, today) else Tone.NEUTRAL
        return Notice(_("Ended by %(party)s") % who, how_it_ends(agreement), tone)
    return Notice(_("Succeeded by a newer one"), how_it_ends(agreement)) if agreement.succeeded else None


def _turn(actor: Actor, agreement: Agreement, *, late: bool) -> Notice:
    values = {"party": name_in(agreement, agreement.turn), "day": formats.day(agreement.due_on)}
    own = agreement.turn in seats_of(actor, agreement)
    if agreement.state == AgreementState.ASKED:
        title = _("It is your turn to draft it") if own else _("%(party)s drafts it next") % values
    else:
        title = _("It is your turn to sign") if own else _("%(party)s signs next") % values
    if agreement.turn != Seat.GRID_USER:
        text = _("This was due on %(day)s.") if late else _("This is due on %(day)s.")
    elif not mail_arrives():
        text = _("This hub sends no mail, so the link cannot arrive. Have the text signed, and attach the scan.")
    elif late:
        text = _("The mailed link expired after %(day)s. Send a new one, or attach a signed scan.")
    else:
        text = _("The mailed link works until %(day)s.")
    return Notice(title, text % values, Tone.WARNING if late else Tone.BUSY)


def _breach(agreement: Agreement) -> Notice:
    values = {"party": name_in(agreement, agreement.breach_raised_by), "day": formats.day(agreement.mend_by)}
    if agreement.breach == Breach.SUSPENDED:
        text = _("%(party)s lifts the suspension once the breach is mended, or terminates the contract.")
        return Notice(_("Suspended for a breach"), text % values, Tone.BAD)
    if agreement.breach == Breach.FORMAL_NOTICE:
        text = _("Unless it is mended by %(day)s, %(party)s can suspend the contract.")
        return Notice(_("Formal notice of a breach"), text % values, Tone.WARNING)
    text = _("%(party)s closes the matter once it is mended, or gives formal notice.")
    return Notice(_("The parties are consulting on a breach"), text % values, Tone.WARNING)
