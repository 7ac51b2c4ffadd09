"""Where Celery finds the register's tasks."""

from registry.uploads.tasks import process_upload, tend_uploads

__all__ = ["process_upload", "tend_uploads"]
