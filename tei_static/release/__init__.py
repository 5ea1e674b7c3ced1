"""Freezing, verifying and deploying an edition, and comparing it with an earlier one."""
