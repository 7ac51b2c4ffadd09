"""Every kind of upload, on a market with real rows: a damaged file ends in a preview or a refusal, never a crash."""

import traceback
from datetime import timedelta

import pytest
from django.core.files.base import ContentFile

from foundation.calendar import QUARTER
from foundation.problems import Refused
from foundation.steps import STEP
from onboarding.deadlines import earliest_first
from registry.uploads.kinds import kinds
from registry.uploads.operations import receive
from tests.access.market import EAN, PARTIES
from tests.access.subjects import ONLY, TRIED, hooks
from tests.access.visiting import THOROUGH, undone
from tests.metering.samples import DAYS_HEADER, FLUVIUS_HEADER, day_row, fluvius_row, lines
from tests.support import uploads
from tests.support.damage import damaged

pytestmark = [pytest.mark.django_db, pytest.mark.skipif(bool(ONLY), reason="it needs every subject's rows")]
FILES = 300 if THOROUGH else 8


def _sound_files(m):
    """Who sends it, its kind, and a file that is taken."""
    point, home, first = EAN["opt_out"], m.flat.ean, earliest_first(m.today)
    start, later = m.soon.isoformat(), (m.soon + timedelta(days=1)).isoformat()
    end, later_end = (m.soon + QUARTER).isoformat(), (m.soon + timedelta(days=1) + QUARTER).isoformat()
    supply = f"{PARTIES['other_supplier']},{PARTIES['brp_b']}"
    quarters = (f"{point},2025-10-26T02:{minute}+02:00,1.5,0,estimated" for minute in ("00", "15"))
    fluvius = (fluvius_row("00:00:00", "00:15:00", f"{way} Dag", "0,250", ean=point) for way in ("Afname", "Injectie"))
    prices = ["first_day,last_day,start,end,price,down_price", "2031-01-01,2031-01-31,,,80.5,-3"]
    prices.append(",,2031-02-01 10:00,2031-02-01 11:00,70,")
    return {
        "connections": (
            "dso",
            "ean,region,voltage,grid_user,offtake_kva,injection_kva,injection_ean,split,zone,phases,first_day,last_day",
            f"{EAN['new']},Flanders,LV,Site,10,5,,net,,1,2025-01-01,",
            f"{EAN['quiet']},Flanders,MV,Site,100,50,,net,,3,{first},",
        ),
        "supply-contracts": (
            "dso",
            uploads.HEADERS["supply-contracts"],
            *(f"{ean},both,{supply},{first}," for ean in (point, EAN["quiet"])),
        ),
        "supply-changes": (
            "dso",
            "reference,change,head_point,grid_user,supplier,brp,offtake_kva,phases",
            f"R1,customer-switch,{point},Next,,,,",
            f"R2,supplier-switch,{EAN['quiet']},,{supply},,",
            f"R3,technical master data,{home},,,,8,3",
        ),
        "meter-data quarters": ("dso", "ean,start,offtake_kw,injection_kw,quality", *quarters),
        "meter-data days": ("dso", DAYS_HEADER, day_row([2] * 96, ean=point), day_row([1] * 96, ean=home, unit="kWh")),
        "meter-data fluvius": ("dso", FLUVIUS_HEADER, *fluvius),
        "unified-requests": (
            "fsp",
            "request_type,start_date,end_date,head_point,product,requested_up_kw,requested_down_kw,max_up_kw,mandate",
            f"RT004,{first},,{home},P0003,4,3,5,",
        ),
        "fcr-points": (
            "fsp",
            "Timeslice Startdate;Timeslice Enddate;EAN Delivery Point;EAN-Headpoint;Active Status;"
            "Direction Delivery Point;Voltage Level;Flexible Power FCR;Customer info Delivery Point",
            f"{first};;{home};{home};Active;Off-take;LV;2,5;Customer",
        ),
        "activations": (
            "tso",
            "activation,fsp,kind,requested_at,start,end,ordered_kw,simulation",
            f"N1,{PARTIES['fsp']},mfrr-free,{m.now.isoformat('T', 'seconds')},{later},{later_end},5,no",
        ),
        "activation-notices": (
            "fsp",
            "activation,ean,notified_kw,start,end,notice",
            f"{m.coming.reference},{point},4,{start},{end},first",
        ),
        "fallback-samples": (
            "fsp",
            "ean,time,measured_kw,baseline_kw,delivering,amount_kw",
            *(f"{m.fast.ean},{(m.gap['end'] - back * STEP).isoformat()},1.5,2,1,0.5" for back in (1, 2)),
        ),
        "setpoints": (
            "tso",
            "fsp,time,setpoint_kw,ramp_kw_per_minute",
            *(f"{PARTIES['fsp']},{moment.isoformat()},-2.5,10" for moment in m.gap.values()),
        ),
        "default-prices": ("operator", *prices),
        "agreed-prices": ("fsp", f"counterparty,{prices[0]}", *(f"{PARTIES['supplier']},{row}" for row in prices[1:])),
    }


def _taken(m, viewer, kind, content):
    """Whether it was stored. If not, it must have been told why."""
    with undone():
        try:
            upload = uploads.processed(receive(**m.by(viewer), kind=kinds()[kind], file=ContentFile(content, "a.csv")))
        except Refused as refusal:
            return not refusal.message
        if upload.state == "ready":
            upload = uploads.confirmed(m.actor(viewer), upload)
        told = uploads.findings(upload)
        assert upload.state == "stored" or (upload.state == "refused" and told and all(one[2] for one in told))
        return upload.state == "stored" or told


def test_no_damaged_upload_of_any_kind_crashes_its_check_or_its_storing(market):
    sound, crashes = _sound_files(market), {}
    for sound_files in hooks(TRIED, "sound_files"):
        sound |= sound_files(market)
    assert {name.split()[0] for name in sound} == set(kinds())
    for name, (viewer, *rows) in sound.items():
        kind, text = name.split()[0], lines(*rows)
        if (told := _taken(market, viewer, kind, text.encode())) is not True:
            crashes[name] = f"the sound file of {name} is refused: {told}"
        for seed in (f"{name} {number}" for number in range(FILES)):
            content = damaged(text, seed)
            try:
                _taken(market, viewer, kind, content)
            except Exception as error:
                crashes[name, repr(error)[:40]] = f"{seed}: {content[:600]}\n{traceback.format_exc(-5)}"
    assert not crashes, "\n".join(crashes.values())
