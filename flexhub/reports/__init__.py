"""Reports across the apps: the regulator's month, market figures and service levels."""
