"""Finds every reason against a batch of cases, and none that only follows from another."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date

from django.db.models import Q
from django.utils.translation import gettext as _

from foundation.pages import formats
from onboarding.conditions.candidates import Candidate, Unmet
from onboarding.conditions.checking import Conditions
from onboarding.conditions.codes import Code
from onboarding.conditions.discretion import discreet, lacks_mandate
from onboarding.conditions.lists import Lists
from onboarding.groups.assigning import NewService, Placing, unmet_assignments
from onboarding.products import DEMANDS
from onboarding.requests.models import OPEN, Request, RequestKind, State
from onboarding.unified import plain_checks
from onboarding.unified.cases import Case, Register
from onboarding.unified.types import Part
from onboarding.zones.asks import Ask, Power
from onboarding.zones.protections import small_points
from onboarding.zones.qualifying import in_red_zones, qualified
from registry.models import HeadPoint, Party
from registry.terms import Product, Voltage

_OF_THE_MAXIMUM = (Code.MAX_UP, Code.MAX_DOWN, Code.CONTRIBUTION_UP, Code.CONTRIBUTION_DOWN)


def judge(cases: Sequence[Case], register: Register) -> None:
    """Fills in `unmet`, with each code once and in order, and `waits`."""
    for case in cases:
        case.unmet += plain_checks.unreadable(case.wish)
    readable = [case for case in cases if not case.wish.faults]
    lists = Lists()
    for case in readable:
        case.unmet += plain_checks.of_any_request(case, register.fsp, register.today)
        case.unmet += plain_checks.of_the_service(case, lists, register.today) if case.has(Part.SERVICE) else []
    starting = [case for case in readable if not case.wish.ends and (case.has(Part.HEAD) or case.has(Part.SERVICE))]
    _check_conditions(starting, register)
    _check_qualification([case for case in starting if case.head and _needs_nfs(case)], register.fsp)
    _check_groups([case for case in readable if case.has(Part.GROUP)], register)
    for case in cases:
        _withhold_capacity(case)
        case.unmet = _merged(discreet(case.unmet))
    asking = [case for case in starting if case.requested and not case.unmet and case.point.zone]
    if asking:
        reds = in_red_zones([ask_of(case, register.fsp) for case in asking])
        in_red = [case for case, red in zip(asking, reds, strict=True) if red]
        kept_whole = small_points({case.point.pk for case in in_red}, register.today) if in_red else {}
        for case in in_red:
            power = ask_of(case, register.fsp).power
            case.waits = max(power.up_w, power.down_w) > kept_whole.get(case.point.pk, 0)


def _withhold_capacity(case: Case) -> None:
    """Without a mandate, `max_allowed` is worked out for nobody to read."""
    if case.wish.get("max_allowed") and lacks_mandate(one.code for one in case.unmet):
        case.requested = case.maximum = None
        case.unmet = [one for one in case.unmet if one.code not in _OF_THE_MAXIMUM]


def ask_of(case: Case, fsp: Party) -> Ask:
    assert case.requested
    return Ask(case.point, fsp, case.requested)


def _merged(unmet: Sequence[Unmet]) -> list[Unmet]:
    messages: dict[int, dict[str, None]] = defaultdict(dict)
    for one in unmet:
        messages[int(one.code)][one.message] = None
    return [Unmet(code, " ".join(messages[code])) for code in sorted(messages)]


def _candidate(case: Case, fsp: Party, unknown: HeadPoint) -> Candidate:
    power = case.maximum or Power(0, 0)
    head = case.head or unknown
    return Candidate(
        fsp,
        head,
        head.ean,
        case.product or Product.MFRR,  # only read if the case has one
        case.days,
        power.up_w,
        power.down_w,
        realtime_baseline=case.terms.get("realtime_baseline", False),
        additional=not case.terms.get("existing", True),
        mandate=case.mandate,
    )


def _check_conditions(cases: Sequence[Case], register: Register) -> None:
    """An unknown head point still leaves the contracts to check, on the grid that the request names."""
    if not cases:
        return
    named = {case.wish.get("system_operator") for case in cases if not case.head}
    grids = dict(Party.objects.filter(enterprise_number__in=named).values_list("enterprise_number", "pk"))

    def unknown(number: str | None) -> HeadPoint:
        return HeadPoint(pk=0, ean="0", voltage=Voltage.LV, dso_id=grids.get(number or "", 0))

    stand_ins = {number: unknown(number) for number in named | {None}}
    candidates = {
        case: _candidate(case, register.fsp, stand_ins.get(case.wish.get("system_operator"), stand_ins[None]))
        for case in cases
    }
    conditions = Conditions(list(candidates.values()), register.connections)
    for case, one in candidates.items():
        case.unmet += conditions.of_the_point(one) if case.head else conditions.with_the_grid(one)
    served = [case for case in cases if case.has(Part.SERVICE) and case.product]
    for case, unmet in zip(served, conditions.for_products([candidates[case] for case in served]), strict=True):
        # Above 1 kV the way is wrong altogether, so its CCC is beside the point.
        above_1_kv = case.head and case.head.voltage != Voltage.LV
        case.unmet += [one for one in unmet if not (above_1_kv and one.code == Code.UNDEFINED)]


def _needs_nfs(case: Case) -> bool:
    demands = DEMANDS[case.product] if case.product and case.has(Part.SERVICE) else None
    return bool(demands and demands.nfs and demands.open_to_lv and case.terms.get("existing", True))


def _check_qualification(cases: Sequence[Case], fsp: Party) -> None:
    by_day: dict[date, list[Case]] = defaultdict(list)
    for case in cases:
        if case.has(Part.HEAD):
            case.unmet += _above(case, case.requested)
        else:
            # A loaded service is its own NFS, which a change may build on although the service would have ended.
            last = case.service[-1].last_day if case.service else None
            by_day[min(case.first_day, last or date.max)].append(case)
    without = []
    for day, some in by_day.items():
        powers = qualified(fsp, [case.point.pk for case in some], day)
        without += [case for case in some if case.point.pk not in powers]
        for case in some:
            case.unmet += _above(case, powers.get(case.point.pk))
    if without:
        asked = Request.objects.filter(Q(kind=RequestKind.NFS) | Q(unifiedrequest__asked_for_nfs=True), fsp=fsp)
        asked = asked.filter(head_point__in=[case.point.pk for case in without], state__in=[*OPEN, State.REJECTED])
        in_vain = set(asked.values_list("head_point", flat=True))
        for case in without:
            if case.point.pk in in_vain:
                text = _("Your request for this head point (RT001) still waits, or was refused.")
                case.unmet.append(Unmet(Code.NFS_NOT_APPROVED, text))
            else:
                text = _("The head point has no NFS. Ask for it first (RT001), or together with the service (RT004).")
                case.unmet.append(Unmet(Code.NO_NFS, text))


def _above(case: Case, limit: Power | None) -> Iterator[Unmet]:
    if limit and case.maximum and case.maximum.up_w > limit.up_w:
        yield Unmet(Code.MAX_UP, _("The maximum up is above the qualified power of %s.") % formats.kw(limit.up_w))
    if limit and case.maximum and case.maximum.down_w > limit.down_w:
        yield Unmet(Code.MAX_DOWN, _("The maximum down is above the qualified power of %s.") % formats.kw(limit.down_w))


def placing_of(case: Case, fsp: Party) -> Placing:
    new = None
    if case.has(Part.SERVICE) and case.head:
        new = NewService(case.head, case.days, additional=not case.terms.get("existing", True))
    return Placing(fsp, case.wish.ean, case.product or "", case.wish.get("group", ""), case.days, new)


def _check_groups(cases: Sequence[Case], register: Register) -> None:
    """Those that passed so far go first, since each that passes here counts as a member for the next."""
    for case in cases:
        if "group" not in case.wish.values:
            case.unmet.append(Unmet(Code.WRONG_GROUP, _("Name the group by its EAN.")))
    named = [case for case in cases if "group" in case.wish.values and case.head]
    named.sort(key=lambda case: bool(case.unmet))
    found = unmet_assignments([placing_of(case, register.fsp) for case in named], today=register.today)
    for case, unmet in zip(named, found, strict=True):
        # A product that is unknown has been named as such, and has no service or group.
        unknown = not case.product and ("product" in case.wish.values or case.has(Part.SERVICE))
        follows = {Code.VOLTAGE, *([Code.PRODUCT, Code.WRONG_SERVICE] if unknown else [])}
        case.unmet += [one for one in unmet if one.code not in follows]
