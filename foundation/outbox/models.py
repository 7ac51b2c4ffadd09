from django.db import models
from django.utils.translation import gettext_lazy as _


class Mail(models.Model):
    """Plain text, so that nothing a user typed can be taken for markup."""

    to = models.EmailField(_("to"))
    subject = models.TextField(_("subject"))
    body = models.TextField()
    created_at = models.DateTimeField(_("written"), auto_now_add=True)
    sent_at = models.DateTimeField(_("sent"), null=True)

    class Meta:
        verbose_name = _("mail")

    def __str__(self) -> str:
        return self.subject
