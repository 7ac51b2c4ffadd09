"""Gateway models and gateways."""

from datetime import datetime
from typing import IO

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Value
from django.db.models.functions import Greatest
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from foundation.documents.files import read_scan
from foundation.problems import Refused
from metering.gateways.models import Approval, Endpoint, Gateway, GatewayModel, Paper, Voucher, valid_certificates
from metering.gateways.rules import LAST_CENTRAL_DAY
from metering.realtime.causes import Cause
from metering.realtime.contacts import call_soon
from metering.realtime.models import Contact
from registry.access import Actor
from registry.accounts.operations import one_line
from registry.audit.recording import change
from registry.notifications.operations import notify
from registry.terms import Role

# A model serves on every grid, so it is not for one DSO to decide.
MODEL_DECIDERS = (Role.OPERATOR, Role.TSO)


def register_model(*, actor: Actor, manufacturer: str, name: str, papers: IO[bytes]) -> GatewayModel:
    actor.must_be(Role.FSP)
    assert actor.party
    scan = read_scan(papers, field="papers")
    with change(actor, gettext_noop("Registered a gateway model")):
        model = GatewayModel.objects.create(fsp=actor.party, manufacturer=one_line(manufacturer), name=one_line(name))
        Paper.objects.create(model=model, content=scan.content, media_type=scan.media_type)
        path = reverse("gateway-model", args=[model.pk])
        notify(None, Role.OPERATOR, lambda: _("Check the gateway model %s") % model, path=path)
    return model


def decide_model(*, actor: Actor, model: GatewayModel, approved: bool, reason: str = "") -> None:
    actor.must_be(*MODEL_DECIDERS)
    action = gettext_noop("Approved a gateway model") if approved else gettext_noop("Refused a gateway model")
    with change(actor, action, why=reason):
        decide(model, approved=approved, reason=reason)
        notify(
            model.fsp,
            Role.FSP,
            lambda: (_("Gateway model %s is approved") if approved else _("Gateway model %s is refused")) % model,
            lambda: reason,
            path=reverse("gateway-model", args=[model.pk]),
        )


def decide(row: GatewayModel | Endpoint, *, approved: bool, reason: str) -> None:
    if not (approved or reason.strip()):
        raise Refused(_("Give a reason."), field="reason")
    state = Approval.APPROVED if approved else Approval.REFUSED
    if not type(row).objects.filter(pk=row.pk, state=Approval.PENDING).update(state=state, reason=reason.strip()):
        raise Refused(_("This has already been decided."))
    row.refresh_from_db()


def register_gateway(*, actor: Actor, model: GatewayModel, name: str, now: datetime, central: bool = False) -> Gateway:
    actor.must_be(Role.FSP)
    if model.fsp != actor.party or model.state != Approval.APPROVED:
        raise Refused(_("Choose one of your approved gateway models."), field="model")
    if central and timezone.localdate(now) > LAST_CENTRAL_DAY:
        raise Refused(f"{Cause.CENTRAL_ENDED.label}.", field="central")
    with change(actor, gettext_noop("Registered a gateway")):
        return Gateway.objects.create(fsp=model.fsp, model=model, name=one_line(name), central=central)


def own_gateway(actor: Actor, gateway: Gateway) -> Gateway:
    """As it stands now, and locked."""
    actor.must_be(Role.FSP)
    if found := Gateway.visible_to(actor).select_for_update(no_key=True).filter(pk=gateway.pk).first():
        return found
    raise PermissionDenied


def in_service(gateway: Gateway) -> None:
    if gateway.retired_at:
        raise Refused(_("This gateway is retired."))


def retire_gateway(*, actor: Actor, gateway: Gateway, now: datetime) -> None:
    """Its certificates are revoked and its endpoints unlinked. Its data stays."""
    with change(actor, gettext_noop("Retired a gateway")):
        in_service(gateway := own_gateway(actor, gateway))
        valid_certificates(now).filter(gateway=gateway).update(revoked_at=now)
        Voucher.objects.filter(gateway=gateway).delete()
        gateway.links.filter(until=None).update(until=Greatest("since", Value(now)))
        Gateway.objects.filter(pk=gateway.pk).update(retired_at=now)
        Contact.objects.filter(gateway=gateway).update(next_at=None)


@transaction.atomic
def send_heartbeat(*, actor: Actor, gateway: Gateway, now: datetime, sync: bool = False) -> None:
    """The consumer sends it within a few seconds."""
    in_service(gateway := own_gateway(actor, gateway))
    if not valid_certificates(now).filter(gateway=gateway).exists():
        raise Refused(_("This gateway has no valid certificate, so it cannot answer."))
    call_soon(gateway, now, **{"needs_sync": True} if sync else {})
