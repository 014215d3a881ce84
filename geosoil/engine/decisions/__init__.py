"""What follows from the statuses: soil volumes, uncertainty, and where to drill next."""
