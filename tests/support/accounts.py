"""Reading the outbox as its addressees would, an authenticator app, and a mail server on loopback."""

import base64
import email
import email.policy
import re
import socket
import time
from contextlib import contextmanager

from aiosmtpd.controller import Controller
from cryptography.hazmat.primitives.hashes import SHA1
from cryptography.hazmat.primitives.twofactor.totp import TOTP

from foundation.models import Mail


def last_mail(to):
    return Mail.objects.filter(to=to).latest("pk")


def mailed_path(to):
    return re.search(r"https?://[^/]+(/\S*)", last_mail(to).body)[1]


def code_for(key):
    return TOTP(base64.b32decode(key), 6, SHA1(), 30).generate(time.time()).decode()


class MailServer:
    """Refuses an address with the reply in `refusals`, and calls `on_mail` before it takes one."""

    def __init__(self):
        self.received, self.refusals, self.on_mail = [], {}, lambda: None
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address not in self.refusals:
            envelope.rcpt_tos.append(address)
        return self.refusals.get(address, "250 OK")

    async def handle_DATA(self, server, session, envelope):
        self.on_mail()
        self.received.append((envelope.rcpt_tos, email.message_from_bytes(envelope.content, policy=email.policy.SMTP)))
        return "250 OK"

    @contextmanager
    def running(self, **options):
        controller = Controller(self, hostname="127.0.0.1", port=self.port, server_hostname="localhost", **options)
        controller.start()
        try:
            yield self
        finally:
            controller.stop()
