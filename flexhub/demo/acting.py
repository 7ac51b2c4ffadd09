from flexhub.invented.parties import Company
from registry.access import Actor
from registry.accounts.demo import demo_memberships
from registry.terms import Role


def acting(role: Role, enterprise_number: str) -> Actor:
    """The demo's account of that party in that role."""
    return demo_memberships().get(role=role, party__enterprise_number=enterprise_number).actor


def acting_for(company: Company, role: Role | None = None) -> Actor:
    """In its first role, unless another is named."""
    return acting(role or company.roles[0], company.number)
