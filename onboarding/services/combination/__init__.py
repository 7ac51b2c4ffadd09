"""The FRP's permission for services on both the head meter and a submeter."""
