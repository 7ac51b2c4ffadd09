"""Where Django, and the packages above, find the register's models."""

from registry.accounts.models import Membership, User
from registry.admission.models import Application, UnconfirmedApplication
from registry.agreements.confirming.models import Confirmation, PaperSignature
from registry.agreements.documents.models import Document, Signature
from registry.agreements.guarantees.models import BankGuarantee
from registry.agreements.links.models import GridUserLink
from registry.agreements.models import Agreement, ContractModel, Statement, Suspension, TransferPrice
from registry.invitations.models import Invitation
from registry.maintenance.models import Maintenance
from registry.notifications.models import Notification, Unread
from registry.parameters.models import Parameters
from registry.parties.models import Party
from registry.points.models import ConnectionTerms, DeliveryPoint, HeadPoint, Submeter, SupplyContract
from registry.services.models import Assignment, Group, MeterCombination, Service
from registry.tokens.models import Token
from registry.uploads.models import Finding, Upload

__all__ = [
    "Agreement",
    "Application",
    "Assignment",
    "BankGuarantee",
    "Confirmation",
    "ConnectionTerms",
    "ContractModel",
    "DeliveryPoint",
    "Document",
    "Finding",
    "GridUserLink",
    "Group",
    "HeadPoint",
    "Invitation",
    "Maintenance",
    "Membership",
    "MeterCombination",
    "Notification",
    "PaperSignature",
    "Parameters",
    "Party",
    "Service",
    "Signature",
    "Statement",
    "Submeter",
    "SupplyContract",
    "Suspension",
    "Token",
    "TransferPrice",
    "UnconfirmedApplication",
    "Unread",
    "Upload",
    "User",
]
