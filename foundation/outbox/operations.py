from foundation.outbox.models import Mail


def post_mail(*, to: str, subject: str, body: str) -> Mail:
    """It leaves only if the caller's transaction commits."""
    return Mail.objects.create(to=to, subject=" ".join(subject.split()), body=body)
