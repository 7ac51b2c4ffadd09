"""Settings, by subject. Everything that an operator changes comes from the environment."""

from flexhub.settings.accounts import *  # noqa: F403
from flexhub.settings.api import *  # noqa: F403
from flexhub.settings.balancing import *  # noqa: F403
from flexhub.settings.base import *  # noqa: F403
from flexhub.settings.https import *  # noqa: F403
from flexhub.settings.logs import *  # noqa: F403
from flexhub.settings.mail import *  # noqa: F403
from flexhub.settings.mqtt import *  # noqa: F403
from flexhub.settings.portal import *  # noqa: F403
from flexhub.settings.schedule import *  # noqa: F403
from flexhub.settings.services import *  # noqa: F403
from flexhub.settings.sftp import *  # noqa: F403
