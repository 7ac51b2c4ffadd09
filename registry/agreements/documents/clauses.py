"""FlexHub's own wording of each kind of agreement."""

from collections.abc import Iterator

from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext, pgettext

from foundation.pages.parts import Text
from registry.agreements.kinds import KINDS, TURN_WORKING_DAYS
from registry.agreements.models import Agreement, ContractModel
from registry.agreements.wording import name_in
from registry.terms import AgreementKind

Clause = tuple[Text, Text]

# Headings that several kinds use.
_PURPOSE, _DECLARATION, _DATA, _EFFECT = _("Purpose"), _("Declaration"), _("Data"), _("Effect")

_CLAUSES: dict[str, list[Clause]] = {
    AgreementKind.FSP_DSO: [
        (
            _PURPOSE,
            _(
                "The FSP may offer the flexibility of delivery points on the grid operator's distribution grid, once "
                "those points stand in its pool in the register, and up to their qualified power."
            ),
        ),
        (
            _("Duties of the FSP"),
            _(
                "The FSP holds a mandate from each grid user, keeps its entries in the register correct, and respects "
                "the limits that the grid operator sets for the safety of the grid."
            ),
        ),
        (
            _("Duties of the grid operator"),
            _(
                "The grid operator examines the FSP's requests in time, treats all FSPs alike, gives reasons for a "
                "refusal or a limit, and supplies the meter data that settlement needs."
            ),
        ),
        (
            _("Licence"),
            _(
                "In Brussels and Wallonia the FSP confirms that it holds the regional licence. On every day that it "
                "does not, this contract is suspended, with no further step."
            ),
        ),
        (
            _("New versions"),
            _("A new version of this model must be signed again. It succeeds this contract on its last signature."),
        ),
    ],
    AgreementKind.LICENCE: [
        (
            _DECLARATION,
            _(
                "The FSP declares that the regulator of the region granted it a licence to provide flexibility "
                "services, by the decision named above. This document records that licence and does not replace it."
            ),
        ),
        (
            _("Loss of the licence"),
            _(
                "The FSP reports without delay that the licence is withdrawn. From the day on which it is lost or has "
                "expired, the FSP's contracts with the grid operators of the region are suspended."
            ),
        ),
    ],
    AgreementKind.FSP_FRP: [
        (_PURPOSE, _("The FSP may offer the product named above to the FRP, from the delivery points in its pool.")),
        (
            _("Activations"),
            _("The FSP carries out the FRP's orders, and reports in time which delivery points take part in each."),
        ),
        (
            _("Volumes"),
            _(
                "The volume delivered is the baseline less the measured power, as the hub calculates it. The FSP may "
                "send a baseline of its own in real time only if the particulars allow it."
            ),
        ),
    ],
    AgreementKind.BRP_DESIGNATION: [
        (
            _PURPOSE,
            _(
                "The FSP designates the BRPfsp as the party responsible for the balance of all its activations. The "
                "BRPfsp accepts the corrections of its perimeter that follow from them."
            ),
        ),
        (
            _("Succession"),
            _("An FSP has one BRPfsp on any day. This designation ends the earlier one, and a later one ends this."),
        ),
    ],
    AgreementKind.MANDATE: [
        (
            _("Right to act"),
            _(
                "The grid user authorises the FSP to register the delivery point, to make the requests to the grid "
                "operator that this needs, and to offer and activate its flexibility."
            ),
        ),
        (
            _DATA,
            _(
                "The grid user consents that the meter data of the delivery point is shared with the FSP and the buyer "
                "of the flexibility, for the days of this mandate and the earlier days that its baselines use."
            ),
        ),
        (
            _("Power"),
            _(
                "The FSP stays within the maximum powers named above. Up is less offtake or more injection, and down "
                "is the reverse. The grid user declares that it is the holder of the connection."
            ),
        ),
    ],
    AgreementKind.TRANSFER_PRICE: [
        (
            _PURPOSE,
            _(
                "Under the central settlement model, the FSP pays the supplier for the energy that it activates "
                "upward at the supplier's customers, and the supplier pays the FSP for the energy activated downward."
            ),
        ),
        (
            _("Price"),
            _("The price in the particulars applies, without VAT, to the volumes that the hub publishes each month."),
        ),
        (_("Guarantee"), _("The FSP keeps a bank guarantee on record with the TSO for what it owes to suppliers.")),
        (_("Confidentiality"), _("The TSO and the FRP learn that this agreement exists, but not an agreed price.")),
    ],
    AgreementKind.TSO_SUPPLIER: [
        (_PURPOSE, _("Each month the TSO gives the supplier the volumes that FSPs activated in its portfolio.")),
        (
            _DATA,
            _(
                "The volumes are totals per FSP and BRP. They are given per head point only under Pass-Through and the "
                "corrected model. The supplier uses them for settlement alone."
            ),
        ),
        (
            _("Annexes"),
            _(
                "The supplier declares each of its pass-through contracts together with the grid user. Those "
                "declarations are annexed to this contract."
            ),
        ),
    ],
    AgreementKind.OPT_OUT: [
        (
            _DECLARATION,
            _(
                "The four parties do without transfer of energy on every delivery point that they share, now or "
                "later. They settle the consequences of activations among themselves."
            ),
        ),
        (
            _EFFECT,
            _(
                "The perimeter of the BRPsource is not corrected for those points. A head point with two supply "
                "contracts is under Opt-Out only when both are covered."
            ),
        ),
        (_("Confidentiality"), _("This declaration gives no party a right to learn which points it covers.")),
    ],
    AgreementKind.PASS_THROUGH: [
        (
            _DECLARATION,
            _(
                "The supplier and the grid user declare that their supply contract for the head point settles the "
                "difference between the grid user's nomination and its real position with the grid user."
            ),
        ),
        (
            _EFFECT,
            _(
                "On the days that the supplier supplies the head point, any flexibility delivered there has no "
                "transfer of energy, and the supplier receives its volumes. This declaration is annexed to the "
                "supplier's contract with the TSO."
            ),
        ),
        (
            _("Contradiction"),
            _(
                "While the grid user denies what the supplier declares, the head point is excluded from flexibility "
                "services, and the regulators are told."
            ),
        ),
    ],
    AgreementKind.CDSO: [
        (
            _DECLARATION,
            _(
                "The closed grid operator declares that the delivery point lies on its grid, and that the FSP may "
                "offer its flexibility."
            ),
        ),
        (
            _DATA,
            _(
                "The closed grid operator supplies the hub with the point's supplier, BRP and meter data, and keeps "
                "them up to date. It is told of the point's activations."
            ),
        ),
    ],
}
_BREACH = _(
    "A party that finds the other in breach first consults it, and may then give formal notice. If the breach is not "
    "mended within %(days)d working days of that notice, it may suspend this contract. It lifts the suspension once "
    "the breach is mended, and may otherwise terminate the contract."
)


def clauses_of(agreement: Agreement) -> Iterator[Clause]:
    kind = KINDS[agreement.kind]
    yield from _CLAUSES[kind.name]
    if model := ContractModel.objects.filter(version=agreement.model_version or 0).first():
        yield _("Added terms"), model.terms
    if kind.has_breach_procedure:
        yield _("Breach"), _BREACH % {"days": TURN_WORKING_DAYS}
    endings = (_ending(name_in(agreement, seat), months) for seat, months in kind.notice_months.items())
    yield pgettext("heading of a clause", "End"), "\n".join(dict.fromkeys(endings))


def _ending(party: str, months: int | None) -> str:
    if months is None:
        return _("%(party)s may end this at any time, with immediate effect.") % {"party": party}
    if not months:
        return _("%(party)s may end this at the close of any day.") % {"party": party}
    return ngettext(
        "%(party)s may end this with %(months)d month's notice.",
        "%(party)s may end this with %(months)d months' notice.",
        months,
    ) % {"party": party, "months": months}
