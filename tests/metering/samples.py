"""Meter files as text, built from what matters to a test."""

A, B = "549999900000000019", "549999900000000026"
DAYS_HEADER = "ean,day,direction,unit," + ",".join(map(str, range(1, 101)))
FLUVIUS_HEADER = (
    "Van (datum);Van (tijdstip);Tot (datum);Tot (tijdstip);EAN-code;Meter;Metertype;Register;Volume;Eenheid;"
    "Validatiestatus;Omschrijving"
)


def lines(*rows):
    return "".join(f"{row}\n" for row in rows)


def day_row(values, *, ean=A, day="2025-06-17", direction="net", unit="kW"):
    return ",".join([ean, day, direction, unit, *map(str, values)])


def fluvius_row(start, end, register, volume, status="Uitgelezen", *, day="17-06-2025", until=None, unit="kWh", ean=A):
    return f'{day};{start};{until or day};{end};="{ean}";1SAG1;Digitale meter;{register};{volume};{unit};{status};'
