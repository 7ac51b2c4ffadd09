"""Ties an agreement to its head point and region. Triggers do it, since a point may enter the register later."""

import pgtrigger

from registry.points.models import DeliveryPoint, HeadPoint

# New points share this lock and a new agreement takes it alone, so that neither can miss the other.
LOCK = "agreements by EAN"

PLACE_ITSELF = pgtrigger.Trigger(
    name="place_itself",
    when=pgtrigger.Before,
    operation=pgtrigger.Insert,
    func="""
        IF NEW.head_point_id IS NOT NULL AND NEW.ean = '' THEN
            NEW.ean := (SELECT ean FROM registry_headpoint WHERE id = NEW.head_point_id);
        ELSIF NEW.head_point_id IS NULL AND NEW.ean <> '' THEN
            NEW.head_point_id := coalesce(
                (SELECT id FROM registry_headpoint WHERE ean = NEW.ean),
                (SELECT id FROM registry_headpoint WHERE injection_ean = NEW.ean AND injection_ean <> ''),
                (SELECT head_point_id FROM registry_deliverypoint WHERE ean = NEW.ean AND NEW.kind <> 'pass-through')
            );
        ELSIF NEW.region = '' AND NEW.kind IN ('fsp-dso', 'licence') THEN
            NEW.region := coalesce(
                (SELECT nullif(region, '') FROM registry_party WHERE id = coalesce(NEW.dso_id, NEW.regulator_id)),
                (SELECT region FROM registry_headpoint WHERE dso_id = NEW.dso_id LIMIT 1),
                ''
            );
        END IF;
        RETURN NEW;
    """,
)


def _claim(name: str, operation: pgtrigger.Operation, points: str, condition: str = "true") -> pgtrigger.Trigger:
    """`points` selects the `ean` and `head` of the changed rows."""
    return pgtrigger.Trigger(
        name=name,
        when=pgtrigger.After,
        operation=operation,
        level=pgtrigger.Statement,
        referencing=pgtrigger.Referencing(new="changed"),
        # EXECUTE, because a plan kept from a single row would be slow for a million.
        func=f"""
            PERFORM pg_advisory_xact_lock_shared(hashtextextended('{LOCK}', 0));
            EXECUTE $claim$
                UPDATE registry_agreement a SET head_point_id = p.head FROM ({points}) p
                WHERE a.ean = p.ean AND a.ean <> '' AND a.head_point_id IS NULL AND {condition}
            $claim$;
            RETURN NULL;
        """,
    )


_HEADS = "SELECT unnest(ARRAY[ean, injection_ean]) AS ean, id AS head FROM changed"
_SUBMETERS = "SELECT ean, head_point_id AS head FROM changed"
pgtrigger.register(
    _claim("claim_agreements_on_insert", pgtrigger.Insert, _HEADS),
    _claim("claim_agreements_on_update", pgtrigger.Update, _HEADS),
)(HeadPoint)
pgtrigger.register(_claim("claim_agreements", pgtrigger.Insert, _SUBMETERS, "a.kind <> 'pass-through'"))(DeliveryPoint)
