"""The versions of the FSP-DSO contract's model."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.template.defaultfilters import linebreaksbr
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from foundation.pages import formats
from foundation.pages.parts import Action, Part, Section
from registry.agreements.kinds import FIRST_MODEL_VERSION
from registry.agreements.life.versions import MAX_TERMS_LENGTH, publish_model
from registry.agreements.models import MODEL_READERS, ContractModel
from registry.portal.views import Done, FormPage, Page
from registry.terms import Role


class ModelList(Page):
    roles = MODEL_READERS
    parent = "agreements"
    title = _("Contract model")
    intro = _("The versions of the FSP-DSO contract. A new one must be signed again, and then succeeds the old.")

    def actions(self) -> Iterable[Action]:
        yield Action(_("Publish a new version"), reverse("publish-contract-model"), primary=True)

    def sections(self) -> Iterable[Part]:
        for model in ContractModel.visible_to(self.actor).order_by("-version"):
            published = _("Published on %s") % formats.day(model.published_at)
            yield Section(str(model), linebreaksbr(model.terms), intro=published)
        yield Section(_("Version %d") % FIRST_MODEL_VERSION, _("FlexHub's own clauses, with no added terms."))


class _ModelForm(forms.Form):
    terms = forms.CharField(
        label=_("Added terms"),
        max_length=MAX_TERMS_LENGTH,
        widget=forms.Textarea,
        help_text=_("They take the place of the present version's added terms, and appear as typed in every language."),
    )


class PublishModel(FormPage[ContractModel]):
    roles = [Role.OPERATOR]
    parent = "contract-models"
    title = _("Publish a new version")
    intro = _("Every grid operator is then asked to draft it for each of its FSPs. This cannot be undone.")
    form_class = _ModelForm
    submit_label = _("Publish")

    def form_options(self) -> dict[str, Any]:
        present = ContractModel.visible_to(self.actor).order_by("version").last()
        return {"initial": {"terms": present.terms if present else ""}}

    def perform(self, values: dict[str, Any]) -> Done:
        model = publish_model(actor=self.actor, now=timezone.now(), **values)
        return Done(_("Version %d is published.") % model.version)
