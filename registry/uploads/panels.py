from collections.abc import Iterator
from datetime import date

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from registry.access import Actor
from registry.portal.home import Todo
from registry.uploads.kinds import kinds_for
from registry.uploads.models import Upload, UploadState


def panels(actor: Actor, today: date) -> Iterator[Todo]:
    if actor.may_write and (kinds := kinds_for(actor.role)):
        for upload in Upload.visible_to(actor).filter(closed_at=None, state=UploadState.READY).order_by("pk"):
            url, due = reverse("upload", args=[upload.pk]), timezone.localdate(upload.expires_at)
            yield Todo(_("Confirm or discard %s") % upload.name, url, kinds[upload.kind].label, due)
