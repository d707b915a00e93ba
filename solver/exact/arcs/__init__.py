"""The two-index model of arc routing (Krushinsky and Van Woensel), which takes pipes."""
