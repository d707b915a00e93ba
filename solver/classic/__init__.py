"""The iterated local search of Atefi, Iori, Salari and Vezzali (2022), section 5, on the default search's routes."""
