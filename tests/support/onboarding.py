"""An FSP with all its contracts, and supplied head points for which it has a mandate."""

from dataclasses import dataclass

from registry.models import Party
from registry.terms import Product
from tests.support import factories as make

CAPACITY_VA = {"LV": 9_200, "MV": 5_000_000, "HV": 30_000_000}


@dataclass
class Setting:
    """The regime is Opt-Out. `tso` is also the FRP."""

    fsp: Party
    dso: Party
    tso: Party
    supplier: Party
    brp_fsp: Party
    brp_source: Party

    @property
    def as_fsp(self):
        return make.actor("FSP", self.fsp)

    @property
    def as_dso(self):
        return make.actor("DSO", self.dso)

    @property
    def as_frp(self):
        return make.actor("FRP", self.tso)

    def point(self, voltage="MV", *, mandate=True, supplied=True, terms=None, **fields):
        """A head point. It has no CCC, no NFS and no delivery point yet."""
        capacity = dict.fromkeys(["offtake_va", "injection_va"], CAPACITY_VA[voltage])
        head = make.head_point(**{"dso": self.dso, "voltage": voltage} | fields, terms=capacity | (terms or {}))
        if supplied:
            make.supply(head, self.supplier, self.brp_source)
        if mandate:
            self.mandate(head.ean, max_up_w=CAPACITY_VA[voltage], max_down_w=CAPACITY_VA[voltage])
        return head

    def mandate(self, ean, **fields):
        usual = {"grid_user": "Site", "max_up_w": CAPACITY_VA["HV"], "max_down_w": CAPACITY_VA["HV"]}
        return make.agreement("mandate", fsp=self.fsp, ean=ean, **usual | fields)

    def rival(self):
        """Another FSP with all its contracts, in the same market."""
        return setting(dso=self.dso, tso=self.tso, supplier=self.supplier, brp_source=self.brp_source)


def setting(*, products=tuple(Product), opt_out=True, **parties):
    """Pass any of the parties to use it in place of a new one."""
    roles = {
        "fsp": ["FSP"],
        "dso": ["DSO"],
        "tso": ["TSO", "FRP"],
        "supplier": ["supplier"],
        "brp_fsp": ["BRP"],
        "brp_source": ["BRP"],
    }
    made = Setting(**{name: parties.get(name) or make.party(*held) for name, held in roles.items()})
    make.agreement("fsp-dso", fsp=made.fsp, dso=made.dso, region="Flanders")
    make.agreement("brp-designation", fsp=made.fsp, brp_fsp=made.brp_fsp)
    for product in products:
        if product != Product.CRM:
            make.agreement("fsp-frp", fsp=made.fsp, frp=made.tso, product=product)
    if opt_out:
        four = {"brp_fsp": made.brp_fsp, "supplier": made.supplier, "brp_source": made.brp_source}
        make.agreement("opt-out", fsp=made.fsp, **four)
    return made
