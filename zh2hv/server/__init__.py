"""The HTTP service behind `zh2hv serve`. Its modules need the extra zh2hv[server]."""
