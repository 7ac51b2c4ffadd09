"""Documents that people keep: PDFs made from templates, and scans that they hand in."""
