from datetime import date, datetime


def fill(*, today: date, now: datetime) -> None:
    pass


def after_settling(*, today: date, now: datetime) -> None:
    pass
