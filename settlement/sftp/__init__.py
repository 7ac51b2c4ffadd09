"""The read-only SFTP server and the parties' keys."""

import warnings

# asyncssh mentions DSA as it loads. The hub refuses such keys.
warnings.filterwarnings("ignore", "DSA is deprecated", module="asyncssh")
