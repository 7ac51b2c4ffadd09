"""The federal regulator's report on a published month."""
