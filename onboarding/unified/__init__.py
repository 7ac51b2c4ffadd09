"""The unified request, which onboards a low-voltage point in one step: by form, upload or API."""
