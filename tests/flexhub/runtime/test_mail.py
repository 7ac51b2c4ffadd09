import requests

from tests.support.accounts import MailServer
from tests.support.hub import PATIENCE, eventually


def test_a_worker_mails_an_invitation_made_with_the_commands_token_and_its_link_opens(hub):
    with MailServer().running() as server, requests.Session() as visitor:
        visitor.trust_env = False
        hub.env |= {"FLEXHUB_SMTP_URL": f"smtp://127.0.0.1:{server.port}", "FLEXHUB_MAIL_FROM": "hub@example.org"}
        url = hub.address(hub.start("serve", "--port", 0))
        token = {"Authorization": f"Bearer {hub.run('token', 'operator').stdout.strip()}"}
        invitation = {"email": "ops@example.org", "level": "editor"}
        assert visitor.post(f"{url}api/v1/invitations/", json=invitation, headers=token, timeout=PATIENCE).ok
        [(_recipients, mail)] = eventually(lambda: server.received, "the mail arrives")
        [link] = [line for line in mail.get_content().splitlines() if line.startswith(f"{url}join/")]
        assert (mail["From"], visitor.get(link, timeout=PATIENCE).status_code) == ("hub@example.org", 200)
