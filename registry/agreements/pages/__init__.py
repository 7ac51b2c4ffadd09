"""The portal's pages for agreements."""
