"""Each zone name that a head point uses becomes a zone, whichever way the head point is stored."""

from django.db import migrations

ADD = """
    INSERT INTO onboarding_zone (operator_id, name)
    SELECT DISTINCT dso_id, zone FROM {points} p
    WHERE zone <> '' AND NOT EXISTS (SELECT FROM onboarding_zone z WHERE z.operator_id = p.dso_id AND z.name = p.zone)
    ORDER BY 1, 2 ON CONFLICT DO NOTHING
"""
FUNCTION = f"""
    CREATE FUNCTION onboarding_add_zones() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
        IF EXISTS (SELECT FROM changed WHERE zone <> '') THEN {ADD.format(points="changed")}; END IF;
        RETURN NULL;
    END $$
"""
TRIGGERS = [
    f"CREATE TRIGGER add_zones_on_{event} AFTER {event} ON registry_headpoint REFERENCING NEW TABLE AS changed"
    " FOR EACH STATEMENT EXECUTE FUNCTION onboarding_add_zones()"
    for event in ("insert", "update")
]


class Migration(migrations.Migration):
    dependencies = [("onboarding", "0001_initial")]
    operations = [
        migrations.RunSQL(
            [FUNCTION, *TRIGGERS, ADD.format(points="registry_headpoint")],
            ["DROP FUNCTION onboarding_add_zones CASCADE"],
        )
    ]
