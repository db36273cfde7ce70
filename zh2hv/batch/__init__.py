"""Many or large files, to a folder of parts that a rerun keeps up to date. No language logic."""
