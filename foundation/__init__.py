"""What every app needs: calendar, identifiers, tables, bulk storage and the shared page parts."""
