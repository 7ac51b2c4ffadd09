"""What is signed: the frozen text, its signatures, and scans."""
