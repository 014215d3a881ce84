"""Applies a framework to a site, to find its sources, levels and statuses."""
