import re
from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from foundation.pages.forms import EanField
from onboarding.requests.life import MAX_TEXT_LENGTH
from onboarding.requests.queries import colleagues
from registry.access import Actor
from registry.accounts.fields import ReasonForm, reason_field


def read_numbers(words: Iterable[str]) -> list[int]:
    return [int(word) for word in words if re.fullmatch(r"[0-9]{1,18}", word)]


def _text_field(label: Any, **options: Any) -> forms.Field:
    return forms.CharField(label=label, max_length=MAX_TEXT_LENGTH, widget=forms.Textarea, **options)


class OptionalReasonForm(forms.Form):
    reason = reason_field(required=False)


class QuestionForm(forms.Form):
    text = _text_field(_("Question"))


class AnswerForm(forms.Form):
    text = _text_field(_("Answer"))


class CommentForm(forms.Form):
    text = _text_field(_("Comment"), help_text=_("It cannot be changed or removed afterwards."))
    audience = forms.ChoiceField(
        label=_("Who reads it"),
        choices=[
            ("internal", _("Internal: your colleagues, and the regulator")),
            ("shared", _("Shared: everyone who sees this request")),
        ],
        widget=forms.RadioSelect,
    )


class GroundsForm(forms.Form):
    text = _text_field(_("Grounds"), help_text=_("Say which decision you mean, and why it should be otherwise."))


class PointGroundsForm(GroundsForm):
    ean = EanField(label=_("EAN"), help_text=_("Of a point at which you have or had a service or a request."))

    field_order = ["ean", "text"]


class AssignForm(forms.Form):
    assignee: forms.Field = forms.ModelChoiceField(None, label=_("Colleague"), required=False, empty_label=_("Nobody"))

    def __init__(self, *args: Any, actor: Actor, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["assignee"].queryset = colleagues(actor)  # type: ignore[attr-defined]


class _ManyForm(forms.Form):
    requests = forms.CharField(label=_("Requests"), widget=forms.HiddenInput)

    def clean_requests(self) -> list[int]:
        words = self.cleaned_data["requests"].split()
        if len(numbers := read_numbers(words)) < len(words):
            raise forms.ValidationError(_("Choose the requests again, from the list."))
        return numbers


class ApproveManyForm(_ManyForm, OptionalReasonForm):
    pass


class RefuseManyForm(_ManyForm, ReasonForm):
    pass


class AssignManyForm(_ManyForm, AssignForm):
    pass
