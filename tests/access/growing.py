"""More rows for the lists, without the operations that would check them."""

from itertools import count

numbers = count(1)


def again(row, /, **changes):
    row = type(row)._base_manager.get(pk=row.pk)
    if isinstance(row.pk, int):
        row.pk = None
    for name, value in changes.items():
        setattr(row, name, value)
    row.save(force_insert=True)
    return row


def asked_again(particulars, **changes):
    """Another request with the same values."""
    return again(particulars, request=again(particulars.request), **changes)
