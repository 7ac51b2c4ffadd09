"""Written by hand: the functions that every table's triggers call, and the seals on actions and batches."""

from django.db import migrations, models

FUNCTIONS = """
CREATE FUNCTION history_refuse(operation text, table_name text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    IF operation <> 'INSERT' OR pg_trigger_depth() < 2 THEN
        RAISE EXCEPTION 'Cannot update or delete history, or add to it by hand: % on %', operation, table_name;
    END IF;
END $$;

CREATE FUNCTION history_seal() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM history_refuse(TG_OP, TG_TABLE_NAME);
    RETURN NULL;
END $$;

-- An action never changes: other particulars, or another transaction, make another action.
CREATE FUNCTION history_add_batch(_table text, _label text, _size bigint) RETURNS history_batch LANGUAGE plpgsql AS $$
DECLARE
    _scope text := coalesce(nullif(current_setting('pghistory.context_id', true), ''), gen_random_uuid()::text);
    _metadata text := coalesce(nullif(current_setting('pghistory.context_metadata', true), ''), '{}');
    _action uuid;
    _moment timestamptz;
    _batch history_batch;
BEGIN
    IF _size = 0 THEN
        RETURN NULL;
    END IF;
    _action := left(encode(sha256(convert_to(_scope || pg_current_xact_id() || _metadata, 'UTF8')), 'hex'), 32);
    SELECT created_at INTO _moment FROM pghistory_context WHERE id = _action;
    IF NOT FOUND THEN
        _moment := clock_timestamp();
        INSERT INTO pghistory_context (id, metadata, created_at, updated_at)
        VALUES (_action, _metadata::jsonb, _moment, _moment);
    END IF;
    INSERT INTO history_batch (context_id, created_at, table_name, label, size)
    VALUES (_action, _moment, _table, _label, _size) RETURNING * INTO _batch;
    RETURN _batch;
END $$;

CREATE TRIGGER sealed BEFORE INSERT OR UPDATE OR DELETE OR TRUNCATE ON pghistory_context
EXECUTE FUNCTION history_seal();

CREATE TRIGGER sealed
BEFORE INSERT OR UPDATE OF id, context_id, created_at, table_name, label, size OR DELETE OR TRUNCATE ON history_batch
EXECUTE FUNCTION history_seal();

CREATE TRIGGER placed_once BEFORE UPDATE ON history_batch FOR EACH ROW WHEN (OLD.position IS NOT NULL)
EXECUTE FUNCTION history_seal();

CREATE INDEX history_action_particulars ON pghistory_context USING gin (metadata jsonb_path_ops);
"""
UNDO = """
DROP INDEX history_action_particulars;
DROP FUNCTION history_add_batch, history_seal, history_refuse CASCADE;
"""


def _id() -> models.BigAutoField:
    return models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")


class Migration(migrations.Migration):
    dependencies = [("pghistory", "0007_auto_20250421_0444")]

    operations = [
        migrations.CreateModel("CursorKey", [("id", _id()), ("secret", models.BinaryField())]),
        migrations.CreateModel(
            "Batch",
            [
                ("id", _id()),
                (
                    "context",
                    models.ForeignKey(
                        "pghistory.context", models.DO_NOTHING, related_name="batches", db_constraint=False
                    ),
                ),
                ("created_at", models.DateTimeField()),
                ("table_name", models.TextField()),
                ("label", models.TextField()),
                ("size", models.BigIntegerField()),
                ("position", models.BigIntegerField(null=True)),
            ],
            options={
                "indexes": [
                    models.Index(name="batch_by_moment", fields=["table_name", "created_at"]),
                    models.Index(name="batch_by_position", fields=["table_name", "position"]),
                    models.Index(name="batch_positions", fields=["position"]),
                ]
            },
        ),
        migrations.RunSQL([FUNCTIONS], [UNDO]),
    ]
