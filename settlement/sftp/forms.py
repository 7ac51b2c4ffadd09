from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from foundation.problems import Refused
from settlement.sftp import operations
from settlement.sftp.models import MAX_NAME_LENGTH
from settlement.sftp.public_keys import MAX_BYTES, is_private, read_public_key


class KeyArea(forms.Textarea):
    """Shows again only what is surely a public key."""

    def format_value(self, value: Any) -> str | None:
        try:
            return value if value and read_public_key(value) else None
        except Refused:
            return None


class NameInput(forms.TextInput):
    def format_value(self, value: Any) -> str | None:
        return None if is_private(value or "") else super().format_value(value)


class KeyForm(forms.Form):
    public_key = forms.CharField(
        label=_("Paste the public key"),
        required=False,
        widget=KeyArea(attrs={"rows": 5, "spellcheck": "false", "autocomplete": "off"}),
        help_text=_("From OpenSSH, PuTTY or in PEM. Ed25519, ECDSA, or RSA of at least 2048 bits."),
    )
    file = forms.FileField(label=_("Or choose its file"), required=False, help_text=_("Its name usually ends in .pub."))
    name = forms.CharField(
        label=_("Name"),
        required=False,
        max_length=MAX_NAME_LENGTH,
        widget=NameInput,
        help_text=_("The program that will use it. If you leave it empty, the key's own comment serves."),
    )
    days = forms.IntegerField(
        label=_("Days until it expires"), min_value=1, max_value=operations.MOST_DAYS, initial=operations.USUAL_DAYS
    )

    def clean(self) -> dict[str, Any]:
        """Reads the key here too, so that a mistake elsewhere does not hide the warning about a private one."""
        values = self.cleaned_data
        file, pasted = values.pop("file", None), values.get("public_key", "")
        given = {"public_key": pasted, "file": file.read(MAX_BYTES + 1) if file else b""}
        for field, content in given.items():
            try:
                if content:
                    read_public_key(content)
            except Refused as refusal:
                self.add_error(field, refusal.message)
        if bool(file) == bool(pasted) and not {"file", "public_key"} & set(self.errors):
            self.add_error("public_key", _("Either paste the public key, or choose its file."))
        return values | {"public_key": pasted or given["file"]}
