"""The FRP's leave for services on both the head meter and a submeter."""
