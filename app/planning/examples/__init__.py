"""Days and programmes to begin with: the example files, made-up cities, and the instances of Atefi et al."""
