"""Where the SFTP server listens, and where parties find it."""

import os

from flexhub.settings.reading import port_setting, server_url

SFTP_USUAL_PORT = 2222
SFTP_HOST = os.environ.get("FLEXHUB_SFTP_HOST", "").strip()
SFTP_PORT = port_setting("FLEXHUB_SFTP_PORT")
SFTP_URL = server_url("FLEXHUB_SFTP_URL", "sftp")
