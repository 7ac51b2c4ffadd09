from django.urls import path

from registry.mail import mailbox, views

urlpatterns = [
    path("outbox/", views.Outbox.as_view(), name="outbox"),
    path("outbox/retry/", views.RetryMail.as_view(), name="retry-mail"),
    path("demo/mail/", mailbox.mailbox, name="demo-mail"),
]
