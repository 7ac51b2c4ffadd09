"""What the scheduler starts, and every how many seconds."""

CELERY_BEAT_SCHEDULE = {
    name: {"task": name, "schedule": seconds, "options": {"expires": seconds}}
    for name, seconds in {
        "flexhub.tasks.daily": 900,
        "foundation.tasks.send_mail": 60,
        "foundation.tasks.clear_out": 3600,
        "registry.uploads.tasks.tend_uploads": 600,
    }.items()
}
