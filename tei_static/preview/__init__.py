"""Looking at an edition while it is encoded."""
