"""How a party reaches the server."""

from dataclasses import dataclass
from urllib.parse import urlsplit

from django.conf import settings

from registry.access import Actor
from settlement.files.models import RECEIVERS
from settlement.sftp.host_keys import Identity, identities
from settlement.sftp.models import user_name


@dataclass(frozen=True)
class Address:
    host: str
    port: int
    # Empty for a role that receives no files.
    user_name: str
    host_keys: list[Identity]

    @property
    def command(self) -> str:
        host = f"[{self.host}]" if ":" in self.host else self.host
        return f"sftp -i flexhub_key -P {self.port} {self.user_name or 'USER'}@{host}"

    @property
    def known_hosts(self) -> list[str]:
        name = self.host if self.port == 22 else f"[{self.host}]:{self.port}"
        return [f"{name} {key.public_key}" for key in self.host_keys]


def address_for(actor: Actor) -> Address:
    public = urlsplit(settings.SFTP_URL)
    return Address(
        public.hostname or urlsplit(settings.BASE_URL).hostname or "",
        public.port or settings.SFTP_PORT or settings.SFTP_USUAL_PORT,
        user_name(actor.party, actor.role) if actor.party and actor.role in RECEIVERS else "",
        identities(),
    )
