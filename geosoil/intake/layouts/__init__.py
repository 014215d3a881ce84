"""Reshapes tables that were laid out for people into one row for each record."""
